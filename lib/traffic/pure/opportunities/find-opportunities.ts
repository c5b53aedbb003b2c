import { ranked, type Ranked } from '@/lib/analysis/ctr-curve';
import { figuresOf, previousAtSameLength } from '@/lib/analysis/figures';
import { pageLabel } from '@/lib/analysis/report';
import { median, sum } from '@/lib/analysis/statistics';
import { FIRST_PAGE, type NamedPage, type Opportunity, type OpportunityInput } from './opportunity';

export const STRIKING = { from: 4, to: 20 };
const RIVAL_SHARE = 0.1;
const MAX_LEADER_SHARE = 0.8;
const MIN_CONTESTED_IMPRESSIONS = 50;
const PAGES_COMPARED = 1000;
const PEERS = { least: 5, most: 11, positionRange: 0.25 };
const DECAY = { fall: 0.3, minClicks: 20 };

type Input = OpportunityInput & { named: Map<number, NamedPage> };

function strikingDistance({ queries, queryPages, curve, named }: Input): Opportunity[] {
  const pagesByQuery = Map.groupBy(queryPages, (row) => row.queryId);
  return queries
    .filter(({ position }) => position >= STRIKING.from && position <= STRIKING.to)
    .map(({ queryId, query, clicks, impressions, position }) => {
      const targetPosition = position <= FIRST_PAGE ? 3 : 7;
      // Only the lift from ranking counts: a query that is seldom clicked now will be seldom clicked higher up, too.
      const appeal = Math.min(1, (clicks + 1) / (curve(position) * impressions + 1));
      const leader = pagesByQuery.get(queryId)?.reduce((a, b) => (b.impressions > a.impressions ? b : a));
      const estimatedClicks = (curve(targetPosition) - curve(position)) * impressions * appeal;
      return {
        kind: 'striking_distance',
        queryId,
        query,
        page: named.get(leader?.pageId ?? -1) ?? null,
        clicks,
        impressions,
        position,
        targetPosition,
        estimatedClicks,
      };
    });
}

/**
 * The median CTR of the pages most like this one in position and in impressions, or zero with too few of them. Size
 * matters: an export lists small pages only if they are clicked a lot, and a widely shown page ranks for broader queries.
 */
function peerCtr(page: Ranked, all: Ranked[]): number {
  const apart = (other: Ranked, key: keyof Ranked): number => Math.abs(Math.log(other[key] / page[key]));
  const peers = all
    .filter((other) => other !== page && apart(other, 'position') <= PEERS.positionRange)
    .sort((a, b) => apart(a, 'impressions') - apart(b, 'impressions'))
    .slice(0, PEERS.most);
  return peers.length < PEERS.least ? 0 : median(peers.map(({ clicks, impressions }) => clicks / impressions));
}

/** Each page with the clicks that its positions should bring: query by query where known, else against other pages. */
function withUsualClicks({ pages, queryPages, curve }: Input): (Ranked & { pageId: number; usual: number })[] {
  if (queryPages.length === 0) {
    // The home page lives on brand queries.
    const rows = ranked(
      pages
        .filter((page) => page.spellings[0] !== '/')
        .map((page) => ({ pageId: page.id, ...figuresOf(page.current) })),
    );
    const mostSeen = rows.sort((a, b) => b.impressions - a.impressions).slice(0, PAGES_COMPARED);
    return mostSeen.map((row) => ({ ...row, usual: peerCtr(row, mostSeen) * row.impressions }));
  }
  return [...Map.groupBy(queryPages, (row) => row.pageId)].map(([pageId, rows]) => {
    const total = (value: (row: Ranked) => number): number => sum(rows.map(value));
    const impressions = total((row) => row.impressions);
    const position = total((row) => row.position * row.impressions) / impressions;
    return {
      pageId,
      impressions,
      position,
      clicks: total((row) => row.clicks),
      usual: total((row) => curve(row.position) * row.impressions),
    };
  });
}

function lowCtr(input: Input): Opportunity[] {
  return withUsualClicks(input).flatMap(({ pageId, clicks, impressions, position, usual }) => {
    const page = input.named.get(pageId);
    // Where brand queries cannot be left out, a very low CTR near the top is mostly a sitelink, which no title can mend.
    const mayBeSitelink = input.queryPages.length === 0 && (position <= 2 || (position < 5 && clicks * 10 < usual));
    const isLow = position <= FIRST_PAGE && clicks < usual / 2 && usual - clicks >= 3 * Math.sqrt(usual);
    return page && isLow && !mayBeSitelink
      ? {
          kind: 'low_ctr',
          page,
          clicks,
          impressions,
          position,
          usualCtr: usual / impressions,
          estimatedClicks: usual - clicks,
        }
      : [];
  });
}

function decay({ earlier, curve, siteHost }: Input): Opportunity[] {
  const found = earlier.flatMap(({ end, pages }) =>
    pages.flatMap((page) => {
      const [{ clicks, impressions, position }, before] = [
        figuresOf(page.current),
        figuresOf(previousAtSameLength(page)),
      ];
      if (clicks === null || before.clicks === null || before.clicks < DECAY.minClicks) return [];
      const lost = before.clicks - clicks;
      if (lost < before.clicks * DECAY.fall || lost < 3 * Math.sqrt(before.clicks + clicks)) return [];
      // No more than it lost, nor than the curve gives for its old position.
      const worth = before.position !== null && before.impressions ? curve(before.position) * before.impressions : lost;
      const facts = {
        clicks,
        impressions: impressions ?? 0,
        position,
        earlierClicks: Math.round(before.clicks),
        earlierEnd: end,
        hasVanished: impressions === 0,
      };
      return {
        kind: 'decay' as const,
        page: { id: page.id, label: pageLabel(page, siteHost) },
        ...facts,
        estimatedClicks: Math.min(lost, worth),
      };
    }),
  );
  const worstLast = found.sort((a, b) => a.earlierClicks - b.earlierClicks);
  return [...new Map(worstLast.map((row) => [row.page.id, row])).values()];
}

/** Fragments and spellings were merged into their page on the way in, so they can never count as rivals. */
function cannibalisation({ queryPages, curve, named }: Input): Opportunity[] {
  return [...Map.groupBy(queryPages, (row) => row.queryId).values()].flatMap((rows) => {
    const impressions = sum(rows.map((row) => row.impressions));
    const rivals = rows
      .filter((row) => row.impressions >= impressions * RIVAL_SHARE && named.has(row.pageId))
      .sort((a, b) => b.impressions - a.impressions);
    if (
      rivals.length < 2 ||
      rivals[0]!.impressions > impressions * MAX_LEADER_SHARE ||
      impressions < MIN_CONTESTED_IMPRESSIONS
    )
      return [];
    const best = Math.min(...rivals.map((row) => row.position));
    return {
      kind: 'cannibalisation',
      queryId: rows[0]!.queryId,
      query: rows[0]!.query,
      pages: rivals.map((row) => ({
        ...named.get(row.pageId)!,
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

/** All four kinds, the most clicks first. */
export function findOpportunities(given: OpportunityInput): Opportunity[] {
  const input = {
    ...given,
    named: new Map(given.pages.map((page) => [page.id, { id: page.id, label: pageLabel(page, given.siteHost) }])),
  };
  return [strikingDistance, lowCtr, decay, cannibalisation]
    .flatMap((find) => find(input))
    .map((row) => ({ ...row, estimatedClicks: Math.round(row.estimatedClicks) }))
    .filter((row) => row.estimatedClicks >= 1 || row.kind === 'cannibalisation')
    .sort((a, b) => b.estimatedClicks - a.estimatedClicks);
}
