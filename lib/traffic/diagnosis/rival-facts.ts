import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Period } from '@/lib/analysis/periods';
import type { ReportPlan } from '@/lib/analysis/report-plan';
import { chooseSlices, daysCovered, type Slice } from '@/lib/analysis/slices';
import { sum } from '@/lib/analysis/statistics';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { readBlocks } from '@/lib/data/facts/read-blocks';
import { loadSegments } from '@/lib/data/facts/segment-book';
import { sumFacts, type SummedRow } from '@/lib/data/facts/sum-facts';

/** What can show that two pages with one query are no rivals, by page id. */
export interface RivalFacts {
  /** Pages that Google had all but stopped showing by the period's end, as it does an old address. */
  retired: number[];
  /** The country that nearly all of a page's impressions come from. */
  markets: Map<number, string>;
}

/** How things stand now is read from this many of the period's last days. */
const LAST_DAYS = 7;
const RETIRED = { minExpected: 20, maxShare: 0.1 };
const HOME_MARKET_SHARE = 0.8;
const MIN_MARKET_IMPRESSIONS = 30;

async function retiredAmong(db: Database, site: Site, slices: Slice[], pageIds: number[]): Promise<number[]> {
  if (slices.length < 2) return [];
  const last = slices.slice(-Math.min(LAST_DAYS, Math.ceil(slices.length / 4)));
  const shownIn = async (days: Slice[]): Promise<Map<number, number>> =>
    new Map((await sumFacts(db, site, days, ['page'], { pageIds })).map((row) => [row.pageId!, row.impressions ?? 0]));
  const [overall, lately] = [await shownIn(slices), await shownIn(last)];
  const share = daysCovered(last) / daysCovered(slices);
  return pageIds.filter((id) => {
    const expected = (overall.get(id) ?? 0) * share;
    return expected >= RETIRED.minExpected && (lately.get(id) ?? 0) <= expected * RETIRED.maxShare;
  });
}

/** Regional twins need not say so in their addresses. */
async function marketsOf(db: Database, site: Site, period: Period, pageIds: number[]): Promise<Map<number, string>> {
  const segments = await loadSegments(db, site);
  if (segments.size === 0) return new Map();
  const stored = await loadSlices(db, site, undefined, { isBySegment: true });
  const byCountry = stored.filter(({ splitBy }) => splitBy?.includes('country'));
  const slices = (['searchPagesBySegment', 'searchQueryPagesBySegment'] as const)
    .map((dataset) => chooseSlices(byCountry, dataset, period))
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

/** `pairs` are the sums by query and page. Only pages that share a query with another are looked into. */
export async function loadRivalFacts(
  db: Database,
  site: Site,
  windows: ReportPlan['windows'],
  pairs: SummedRow[],
): Promise<RivalFacts> {
  const shared = [...Map.groupBy(pairs, ({ termId }) => termId).values()].filter(({ length }) => length > 1);
  const pageIds = [...new Set(shared.flat().flatMap(({ pageId }) => pageId ?? []))];
  const window = windows.searchPages ?? windows.searchQueryPages;
  if (!window || pageIds.length === 0) return { retired: [], markets: new Map() };
  return {
    retired: await retiredAmong(db, site, window.slices, pageIds),
    markets: await marketsOf(db, site, window.period, pageIds),
  };
}
