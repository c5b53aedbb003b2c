import { plural } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import { hostOf } from '../crawl/addresses';
import type { References } from '../crawl/types';
import { findingsOfUses, type FaultyUse } from './causes';
import type { Finding } from './checks';
import type { SiteGraph } from './site-graph';

function usesOf(graph: SiteGraph, kind: Exclude<keyof References, 'ids'>): Pick<FaultyUse, 'url' | 'target'>[] {
  return graph.distinct.flatMap(({ url, visit }) =>
    ((visit?.outcome === 'page' && visit.references?.[kind]) || []).map((target) => ({ url, target })),
  );
}

function failing(uses: Pick<FaultyUse, 'url' | 'target'>[], faultOf: (target: string) => string | null): FaultyUse[] {
  const faults = new Map([...new Set(uses.map(({ target }) => target))].map((target) => [target, faultOf(target)]));
  return uses.flatMap((use) => (faults.get(use.target) ? { ...use, fault: faults.get(use.target)! } : []));
}

/** Another host's 5xx or 400 may pass, or be meant for crawlers alone. */
function outsideFault(target: string, graph: SiteGraph): string | null {
  const { visit } = graph.endOf(target);
  if (visit?.outcome === 'error') return [404, 410].includes(visit.status) ? graph.failureOf(target) : null;
  if (visit?.outcome !== 'unchecked') return null;
  if (visit.detail.includes('(ENOTFOUND)')) return 'its host does not exist';
  return visit.detail.includes('(ECONNREFUSED)') ? 'its host takes no connections' : null;
}

function imageFault(target: string, graph: SiteGraph, host: string): string | null {
  if (hostOf(target) !== host) return outsideFault(target, graph);
  const { visit } = graph.endOf(target);
  const isPage = visit?.outcome === 'page' || (visit?.outcome === 'unchecked' && visit.reason === 'needs_javascript');
  return isPage ? 'a web page is served in its place' : graph.failureOf(target);
}

function fragmentChecker(graph: SiteGraph): (target: string) => string | null {
  const idsByUrl = new Map<string, Set<string>>();
  return (target) => {
    const fragment = target.slice(target.indexOf('#') + 1);
    const { url, visit } = graph.endOf(target.slice(0, target.indexOf('#')));
    const listed = visit?.outcome === 'page' && visit.references?.ids;
    if (!listed) return null;
    const ids = idsByUrl.get(url) ?? idsByUrl.set(url, new Set(listed)).get(url)!;
    // Scripts resolve ranges of lines, and the prefix that sanitisers give to ids.
    const forms = [fragment, `user-content-${fragment}`, fragment.replace(/^(L?\d+)-L?\d+$/, '$1')];
    return forms.some((form) => ids.has(form)) ? null : 'no element has that id';
  };
}

/** Images, fragments and links to other hosts. */
export function checkReferences(
  graph: SiteGraph,
  { host, outsideLinks }: { host: string; outsideLinks: boolean },
): { findings: Finding[]; notes: Note[] } {
  const [images, outside] = [usesOf(graph, 'images'), outsideLinks ? usesOf(graph, 'outside') : []];
  const faultOfImage = (target: string): string | null => imageFault(target, graph, host);
  const faultOfLink = (target: string): string | null => outsideFault(target, graph);
  const fragments = findingsOfUses(
    'dead_fragment',
    failing(usesOf(graph, 'fragments'), fragmentChecker(graph)),
    'It links to',
  );
  const findings = [
    ...findingsOfUses('broken_image', failing(images, faultOfImage), 'It shows'),
    ...findingsOfUses('broken_outside_link', failing(outside, faultOfLink), 'It links to'),
    ...fragments.map((finding) => ({ ...finding, evidence: `${finding.evidence} Scripts were not run.` })),
  ];

  const unknownIn = (uses: typeof images, faultOf: typeof faultOfLink): number =>
    [...new Set(uses.map(({ target }) => target))].filter(
      (target) => !faultOf(target) && !/^(file|page)$/.test(graph.endOf(target).visit?.outcome ?? ''),
    ).length;
  const [unseenImages, unseenLinks] = [unknownIn(images, faultOfImage), unknownIn(outside, faultOfLink)];
  const why = 'robots.txt forbids them, their server gave no clear answer, or they are past the audit’s limit';
  const messages = [
    unseenImages > 0 &&
      `${plural(unseenImages, 'image was', 'images were')} not checked: ${outsideLinks ? '' : 'they are on other hosts, '}${why}.`,
    unseenLinks > 0 && `${plural(unseenLinks, 'outside link was', 'outside links were')} not checked: ${why}.`,
  ];
  return { findings, notes: messages.flatMap((message) => (message ? { code: 'not_checked' as const, message } : [])) };
}
