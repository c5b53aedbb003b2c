import type { CrawledPage } from '../crawl/types';
import type { SiteGraph } from './site-graph';

/** The first page and its other languages, which are often reached through a menu that is no link. */
export function homePages(graph: SiteGraph): CrawledPage[] {
  const [first] = graph.pages;
  const twins = first?.visit?.outcome === 'page' ? (first.visit.facts.alternates ?? []) : [];
  return first ? [first, ...twins.flatMap(({ url }) => graph.find(url) ?? [])] : [];
}

/** The fewest links to each page, by ordinal. It ends where a page that was not visited might hold a shorter way. */
export function clickDepths(graph: SiteGraph): Map<number, number> {
  const depths = new Map<number, number>();
  let [level, blindFrom] = [homePages(graph), Infinity];
  for (let depth = 0; level.length > 0 && depth <= blindFrom + 1; depth++) {
    const next = new Set<number>();
    for (const address of level)
      for (const page of [graph.route(address).end, graph.destinationOf(address)]) {
        if (!page || depths.has(page.ordinal)) continue;
        depths.set(page.ordinal, depth);
        if (!page.visit) blindFrom = Math.min(blindFrom, depth);
        for (const link of page.links) next.add(link);
      }
    level = [...next].map((ordinal) => graph.pages[ordinal]!);
  }
  return depths;
}
