import { ranked } from '@/lib/analysis/ctr-curve';
import { atSameLength, figuresOf, totalOf } from '@/lib/analysis/figures';
import { addDays, lengthInDays } from '@/lib/analysis/periods';
import type { PageSums } from '@/lib/analysis/report';
import { windowFor } from '@/lib/analysis/report-plan';
import { vanityMatcher } from '@/lib/analysis/roll-up';
import { chooseSlices, daysCovered } from '@/lib/analysis/slices';
import { sum } from '@/lib/analysis/statistics';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { readBlocks } from '@/lib/data/facts/read-blocks';
import { loadSegments } from '@/lib/data/facts/segment-book';
import { sumFacts } from '@/lib/data/facts/sum-facts';
import { findMoves } from '@/lib/traffic/pure/diagnosis/moved-pages';
import type { OpportunityInput, QueryOnPage } from '@/lib/traffic/pure/opportunities/opportunity';
import { loadPageSums } from '@/lib/traffic/reports/load-page-sums';
import type { SearchEvidence } from './search-evidence';

/** A slow decline hides between neighbouring periods, so pages are also set against a quarter of a year earlier. */
const SLOW_DECAY_DAYS = 91;
/** How things stand now is read from this many of the period's last days. */
const LAST_DAYS = 7;
const RETIRED = { minExpected: 20, maxShare: 0.1 };
const HOME_MARKET_SHARE = 0.8;
const MIN_MARKET_IMPRESSIONS = 30;

async function earlierPeriods({
  db,
  site,
  slices,
  plan,
  pages,
  queryPages,
}: SearchEvidence): Promise<OpportunityInput['earlier']> {
  const window = plan.windows.searchPages;
  if (!window?.previous) return [];
  const compared = [{ end: window.previous.period.end, pages }];
  const range = {
    start: addDays(window.period.start, -SLOW_DECAY_DAYS),
    end: addDays(window.period.end, -SLOW_DECAY_DAYS),
  };
  const older = range.end < window.previous.period.start ? windowFor(slices, 'searchPages', range) : undefined;
  if (
    older?.basis === window.basis &&
    older.filter === window.filter &&
    daysCovered(older.slices) === lengthInDays(range)
  ) {
    compared.push({
      end: range.end,
      pages: (await loadPageSums(db, site, { ...plan, windows: { searchPages: { ...window, previous: older } } }))
        .pages,
    });
  }
  return compared.map(({ end, pages: own }) => {
    const moved = new Set(findMoves(own, queryPages).map(({ from }) => from));
    return { end, pages: own.filter((page) => !moved.has(page)) };
  });
}

/** The pages that share a query with another. */
function sharingPageIds(pairs: QueryOnPage[]): number[] {
  const shared = [...Map.groupBy(pairs, ({ queryId }) => queryId).values()].filter(({ length }) => length > 1);
  return [...new Set(shared.flat().map(({ pageId }) => pageId))].filter((id) => id > 0);
}

/** Pages that Google had all but stopped showing by the period's end. An old address and its heir are not rivals. */
async function retiredAmong({ db, site, plan, pages }: SearchEvidence, pageIds: number[]): Promise<number[]> {
  const slices = plan.windows.searchPages?.slices ?? [];
  const last = slices.slice(-Math.min(LAST_DAYS, Math.ceil(slices.length / 4)));
  if (pageIds.length === 0 || slices.length < 2) return [];
  const lately = new Map(
    (await sumFacts(db, site, last, ['page'], { pageIds })).map((row) => [row.pageId, row.impressions]),
  );
  const [wanted, share] = [new Set(pageIds), daysCovered(last) / daysCovered(slices)];
  return pages.flatMap(({ id, current }) => {
    const expected = (current.impressions ?? 0) * share;
    return wanted.has(id) && expected >= RETIRED.minExpected && (lately.get(id) ?? 0) <= expected * RETIRED.maxShare
      ? id
      : [];
  });
}

/** Regional twins need not say so in their addresses. */
async function marketsOf({ db, site, plan }: SearchEvidence, pageIds: number[]): Promise<Map<number, string>> {
  const segments = pageIds.length > 0 ? await loadSegments(db, site) : null;
  if (!segments?.size) return new Map();
  const stored = await loadSlices(db, site, undefined, { isBySegment: true });
  const byCountry = stored.filter(({ splitBy }) => splitBy?.includes('country'));
  const slices = (['searchPagesBySegment', 'searchQueryPagesBySegment'] as const)
    .map((dataset) => chooseSlices(byCountry, dataset, plan.period))
    .find(({ length }) => length > 0);
  const seen = new Map(pageIds.map((id) => [id, new Map<string, number>()]));
  for await (const block of readBlocks(db, site, slices?.slice(-LAST_DAYS) ?? [], { pageIds })) {
    for (let row = 0; row < block.rowCount; row++) {
      const [own, country] = [seen.get(block.pageIds[row]!), segments.get(block.segmentIds?.[row] ?? 0)?.country];
      if (own && country) own.set(country, (own.get(country) ?? 0) + (block.values[1]![row] || 0));
    }
  }
  return new Map(
    [...seen].flatMap(([id, own]) => {
      const least = Math.max(MIN_MARKET_IMPRESSIONS, sum([...own.values()]) * HOME_MARKET_SHARE);
      return [...own].filter(([, impressions]) => impressions >= least).map(([country]) => [id, country] as const);
    }),
  );
}

export async function loadOpportunityInput(evidence: SearchEvidence): Promise<OpportunityInput> {
  const { db, site, plan, curve, moves } = evidence;
  const { searchQueries, searchQueryPages } = plan.windows;
  const texts = new Map(evidence.queries.map(({ id, query }) => [Number(id), query]));
  const pairs = await sumFacts(db, site, searchQueryPages?.slices ?? [], ['term', 'page'], {
    termIds: [...texts.keys()],
  });
  const queryPages = ranked(
    pairs.map((row) => {
      const { clicks, impressions, position } = figuresOf(totalOf([row]));
      return {
        clicks,
        impressions,
        position,
        queryId: row.termId!,
        query: texts.get(row.termId!)!,
        pageId: row.pageId ?? -1,
      };
    }),
  );
  const isVanity = vanityMatcher({
    vanityFilters: site.vanityFilters,
    conversionPages: site.conversionPages.map((path) => ({ path })),
  });
  const counted = (pages: PageSums[]): PageSums[] => pages.filter((page) => !isVanity(page));
  const hasHistory = Boolean((searchQueries ?? searchQueryPages)?.previous);
  const sharing = sharingPageIds(queryPages);
  return {
    site,
    curve,
    pages: counted(evidence.pages),
    queries: ranked(evidence.queries).map(({ id, query, clicks, impressions, position, previous, days }) => ({
      queryId: Number(id),
      query,
      clicks,
      impressions,
      position,
      earlierImpressions: hasHistory ? atSameLength(previous?.impressions ?? 0, days?.impressions) : null,
    })),
    queryPages,
    brandQueries: ranked(evidence.brandQueries),
    earlier: (await earlierPeriods(evidence)).map(({ end, pages }) => ({ end, pages: counted(pages) })),
    movedPageIds: new Set([...(moves ?? []).map(({ from }) => from.id), ...(await retiredAmong(evidence, sharing))]),
    markets: await marketsOf(evidence, sharing),
  };
}
