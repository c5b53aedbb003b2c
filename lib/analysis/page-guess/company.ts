import type { PageFigures, QueryFigures } from './evidence';

/** What the site's other queries say for or against a page. */
export const sharedSigns = [
  'votes',
  'clicksTaken',
  'impressionsTaken',
  'clicksLeft',
  'impressionsLeft',
  'unexplained',
] as const;

export type SharedSigns = Record<(typeof sharedSigns)[number], number>;

/** For one query, the chance of each page that was weighed. */
export type Chances = Map<number, number>;

/** The share of a query's figure that a page has no room left for. */
const overflow = (own: number, room: number): number => Math.min(1, Math.max(0, (own - room) / (own + 0.5)));

/** Reads the chances so far: where similar queries went, and how much of each page's traffic is spoken for. */
export function readCompany(
  queries: QueryFigures[],
  pages: PageFigures[],
  chances: Chances[],
): (query: number, page: number, neighbours: { index: number; cosine: number }[]) => SharedSigns {
  const [clicks, impressions] = [new Float64Array(pages.length), new Float64Array(pages.length)];
  chances.forEach((own, query) => {
    for (const [page, chance] of own) {
      clicks[page]! += chance * queries[query]!.clicks;
      impressions[page]! += chance * queries[query]!.impressions;
    }
  });
  return (index, at, neighbours) => {
    const [query, page, chance] = [queries[index]!, pages[at]!, chances[index]?.get(at) ?? 0];
    const otherClicks = Math.max(0, clicks[at]! - chance * query.clicks);
    const otherImpressions = Math.max(0, impressions[at]! - chance * query.impressions);
    let [votes, voters] = [0, 0.2];
    for (const { index: other, cosine } of neighbours) {
      votes += cosine ** 2 * (chances[other]!.get(at) ?? 0);
      voters += cosine ** 2;
    }
    return {
      votes: Math.sqrt(votes / voters),
      clicksTaken: overflow(query.clicks, page.clicks - otherClicks),
      impressionsTaken: overflow(query.impressions, page.impressions - otherImpressions),
      clicksLeft: query.clicks > 0 ? Math.log(Math.max(0.05, 1 - otherClicks / (page.clicks || 1))) : 0,
      impressionsLeft: Math.min(1, query.impressions / Math.max(1, page.impressions - otherImpressions)),
      unexplained: Math.log(Math.max(0.05, 1 - otherImpressions / (page.impressions || 1))),
    };
  };
}
