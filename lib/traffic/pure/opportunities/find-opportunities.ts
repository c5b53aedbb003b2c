import { sum } from '@/lib/analysis/statistics';
import { decay } from './decay';
import { lowCtr } from './low-ctr';
import { FIRST_PAGE, STRIKING, type Opportunity, type SetAside } from './opportunity';
import type { Sifted } from './sift';

const RIVAL_SHARE = 0.1;
const MAX_LEADER_SHARE = 0.8;
const MIN_CONTESTED_IMPRESSIONS = 50;
/** Two results this high are a double listing, which costs nothing. */
const TOP_RESULTS = 3;

function strikingDistance({ queries, queryPages, curve, pagesById, named }: Sifted): Opportunity[] {
  const pagesByQuery = Map.groupBy(queryPages, (row) => row.queryId);
  return queries
    .filter(({ position }) => position >= STRIKING.from && position <= STRIKING.to)
    .map(({ queryId, query, clicks, impressions, position }) => {
      const targetPosition = position <= FIRST_PAGE ? 3 : 7;
      // Only the lift from ranking counts: a query that is seldom clicked now will be seldom clicked higher up, too.
      const appeal = Math.min(1, (clicks + 1) / (curve(position) * impressions + 1));
      const leader = pagesByQuery.get(queryId)?.reduce((a, b) => (b.impressions > a.impressions ? b : a));
      const page = pagesById.get(leader?.pageId ?? -1);
      return {
        kind: 'striking_distance',
        queryId,
        query,
        page: page ? named(page) : null,
        clicks,
        impressions,
        position,
        targetPosition,
        estimatedClicks: (curve(targetPosition) - curve(position)) * impressions * appeal,
      };
    });
}

/** Fragments and spellings were merged into their page on the way in, so they can never count as rivals. */
function cannibalisation({ queryPages, curve, pagesById, named }: Sifted): Opportunity[] {
  return [...Map.groupBy(queryPages, (row) => row.queryId).values()].flatMap((rows) => {
    const impressions = sum(rows.map((row) => row.impressions));
    const rivals = rows
      .filter((row) => row.impressions >= impressions * RIVAL_SHARE && pagesById.has(row.pageId))
      .sort((a, b) => b.impressions - a.impressions);
    if (
      rivals.length < 2 ||
      rivals[0]!.impressions > impressions * MAX_LEADER_SHARE ||
      impressions < MIN_CONTESTED_IMPRESSIONS ||
      rivals.every((row) => row.position <= TOP_RESULTS)
    )
      return [];
    const best = Math.min(...rivals.map((row) => row.position));
    return {
      kind: 'cannibalisation',
      queryId: rows[0]!.queryId,
      query: rows[0]!.query,
      pages: rivals.map((row) => ({
        ...named(pagesById.get(row.pageId)!),
        clicks: row.clicks,
        impressions: row.impressions,
        position: row.position,
        share: row.impressions / impressions,
      })),
      clicks: sum(rows.map((row) => row.clicks)),
      impressions,
      position: best,
      estimatedClicks: sum(rivals.map((row) => row.impressions * (curve(best) - curve(row.position)))),
    };
  });
}

/** All four kinds, the most clicks first, and what was ruled out, the most seen first. */
export function findOpportunities(input: Sifted): { all: Opportunity[]; setAside: SetAside[] } {
  const low = lowCtr(input);
  return {
    all: [...strikingDistance(input), ...low.found, ...decay(input), ...cannibalisation(input)]
      .map((row) => ({ ...row, estimatedClicks: Math.round(row.estimatedClicks) }))
      .filter((row) => row.estimatedClicks >= 1 || row.kind === 'cannibalisation')
      .sort((a, b) => b.estimatedClicks - a.estimatedClicks),
    setAside: [...input.setAside, ...low.setAside].sort((a, b) => b.impressions - a.impressions),
  };
}
