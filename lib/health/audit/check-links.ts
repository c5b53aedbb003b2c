import { plural } from '@/lib/analysis/format';
import { isIndexFile } from '@/lib/analysis/page-identity';
import type { CrawledPage } from '../crawl/types';
import { findingsOfUses, redirectCause, type FaultyUse } from './causes';
import type { Finding } from './checks';
import { examplesOf, shortAddress, type SiteGraph, type TrafficOf } from './site-graph';

/** A link on more pages than this is in a template, and is one thing to fix. */
const TEMPLATE_FROM = 20;

const TEMPORARY = [302, 303, 307];

function findBrokenLinks(graph: SiteGraph, linkers: CrawledPage[][], trafficOf: TrafficOf): Finding[] {
  const bySource = new Map<string, string[]>();
  for (const target of graph.pages) {
    const failure = graph.failureOf(target.url);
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
    if (urls.length > 2) {
      const evidence = `${urls.length - 1} redirects: ${steps}`;
      return { check: 'redirect_chain', url, evidence, cause: redirectCause('The addresses', url, urls.at(-1)!) };
    }
    const cause = redirectCause('The sitemap’s addresses', url, urls[1]!, 'Make the sitemap list the final addresses.');
    return page.inSitemap ? { check: 'sitemap_redirect', url, evidence: steps, cause } : [];
  });
}

function findLinksToRedirects(graph: SiteGraph, linkers: CrawledPage[][]): Finding[] {
  const sources = new Set(graph.distinct.map(({ ordinal }) => ordinal));
  const uses = graph.pages.flatMap(({ url: target, visit, ordinal }): FaultyUse[] => {
    const end = graph.endOf(target);
    if (visit?.outcome !== 'redirect' || end.visit?.outcome !== 'page') return [];
    // A temporary redirect to another page, as to a sign-in or a language, is the address to link to.
    if (TEMPORARY.includes(visit.status) && graph.identityOf(end.url) !== graph.identityOf(target)) return [];
    const fault = `redirects to ${shortAddress(end.url, target)}`;
    const cause = redirectCause('The linked addresses', target, end.url);
    return linkers[ordinal]!.flatMap((page) =>
      sources.has(page.ordinal) ? { url: page.url, target, fault, cause } : [],
    );
  });
  return findingsOfUses('link_to_redirect', uses, 'It links to');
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
    // A relative link in a template makes one such address under every page.
    const ending = /[^/]*\/?$/.exec(url)![0];
    const cause = { key: `${visit.status} ${ending}`, summary: `They all end in /${ending}.` };
    return {
      check: 'http_error',
      url,
      evidence: evidence.filter(Boolean).join(' '),
      cause: isIndexFile(url) ? undefined : cause,
    };
  });
  return [
    ...errors,
    ...findBrokenLinks(graph, linkers, trafficOf),
    ...findRedirectFaults(graph, linkers),
    ...findLinksToRedirects(graph, linkers),
  ];
}
