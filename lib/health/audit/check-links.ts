import { plural } from '@/lib/analysis/format';
import type { CrawledPage } from '../crawl/types';
import type { Finding } from './checks';
import { examplesOf, shortAddress, type SiteGraph } from './site-graph';

/** A link on more pages than this is in a template, and is one thing to fix. */
const TEMPLATE_FROM = 20;

type TrafficOf = (url: string) => number | null;

/** How a link to this page fails. A page that refused us may work for everyone else, so it never does. */
function failureOf(target: CrawledPage, graph: SiteGraph): string | null {
  const { end, isLoop } = graph.route(target);
  if (isLoop) return 'redirect loop';
  if (end?.visit?.outcome !== 'error') return null;
  return end === target ? String(end.visit.status) : `redirects to a ${end.visit.status}`;
}

function findBrokenLinks(graph: SiteGraph, linkers: CrawledPage[][], trafficOf: TrafficOf): Finding[] {
  const bySource = new Map<string, string[]>();
  for (const target of graph.pages) {
    const failure = failureOf(target, graph);
    if (!failure) continue;
    const sources = linkers[target.ordinal]!.toSorted((a, b) => (trafficOf(b.url) ?? 0) - (trafficOf(a.url) ?? 0));
    const isInTemplate = sources.length > TEMPLATE_FROM;
    const reach = isInTemplate ? `; ${plural(sources.length - 1, 'other page')} have this link too` : '';
    for (const { url } of isInTemplate ? sources.slice(0, 1) : sources)
      bySource.set(url, [...(bySource.get(url) ?? []), `${shortAddress(target.url, url)} (${failure}${reach})`]);
  }
  return [...bySource].map(([url, targets]) => ({
    check: 'broken_link',
    url,
    evidence: `It links to ${examplesOf(targets, 20)}.`,
  }));
}

function findRedirectFaults(graph: SiteGraph, linkers: CrawledPage[][]): Finding[] {
  return graph.pages.flatMap((page): Finding | [] => {
    // An address that is only a step in another's chain is reported with that one.
    if (page.visit?.outcome !== 'redirect' || (page.depth > 0 && linkers[page.ordinal]!.length === 0)) return [];
    const { url } = page;
    const { urls, isLoop } = graph.route(page);
    const steps =
      urls
        .slice(0, 8)
        .map((step) => shortAddress(step, url))
        .join(' → ') + (urls.length > 8 ? ' → …' : '');
    if (isLoop) return { check: 'redirect_loop', url, evidence: steps };
    if (urls.length > 2) return { check: 'redirect_chain', url, evidence: `${urls.length - 1} redirects: ${steps}` };
    return page.inSitemap ? { check: 'sitemap_redirect', url, evidence: steps } : [];
  });
}

/** Error statuses, redirects, and the links that lead to them. */
export function checkLinks(graph: SiteGraph, trafficOf: TrafficOf): Finding[] {
  const linkers = graph.pages.map((): CrawledPage[] => []);
  for (const page of graph.pages) for (const target of page.links) linkers[target]!.push(page);
  const redirectors = Map.groupBy(graph.pages, ({ visit }) => visit?.outcome === 'redirect' && visit.to);

  const errors = graph.pages.flatMap(({ url, visit, ordinal, inSitemap }): Finding | [] => {
    if (visit?.outcome !== 'error') return [];
    const named = (pages: CrawledPage[] = []): string => examplesOf(pages.map((page) => shortAddress(page.url, url)));
    const [linked, redirected] = [named(linkers[ordinal]), named(redirectors.get(url))];
    const evidence = [
      `Status ${visit.status}.`,
      inSitemap && 'The sitemap lists it.',
      linked && `Linked from ${linked}.`,
      redirected && `Reached by a redirect from ${redirected}.`,
    ];
    return { check: 'http_error', url, evidence: evidence.filter(Boolean).join(' ') };
  });
  return [...errors, ...findBrokenLinks(graph, linkers, trafficOf), ...findRedirectFaults(graph, linkers)];
}
