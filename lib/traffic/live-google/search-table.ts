import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { figuresOf, totalOf, type Figures, type Sums } from '@/lib/analysis/figures';
import { formatDate } from '@/lib/analysis/format';
import type { Note } from '@/lib/analysis/notes';
import { addDays, lengthInDays, type Period } from '@/lib/analysis/periods';
import { isCapped } from '@/lib/analysis/report-plan';
import { scopeOf } from '@/lib/analysis/site-scope';
import type { SearchDataset, Slice } from '@/lib/analysis/slices';
import { loadPageNames, loadTerms } from '@/lib/data/facts/load-names';
import { sumFacts, type Grouping, type SummedRow } from '@/lib/data/facts/sum-facts';
import { searchConsoleClient } from '@/lib/services/google/search-console';
import { dateIn, oldestKeptDay, PACIFIC } from '@/lib/data/sync/calendar';
import { DAILY_QUERY_CAP } from '@/lib/data/sync/engine/query-cap';
import { countryName, deviceName } from '@/lib/data/sync/engine/search-names';
import { narrowedNote, narrowSearchProperty } from '@/lib/data/sync/narrowing/search-narrowing';
import { askGoogle, cutOff, MAX_LIVE_ROWS, type LiveProperty, type Provenance } from './ask-google';
import type { SearchTerms } from './live-filters';
import { holdingOf, type Holding } from './stored-first';

export const searchDimensions = ['date', 'query', 'page', 'device', 'country', 'searchAppearance'] as const;

export type SearchDimension = (typeof searchDimensions)[number];

export type SearchFigures = Pick<Figures, 'clicks' | 'impressions' | 'ctr' | 'position'>;

export interface SearchTable extends Provenance {
  /** One key for each dimension. Those of stored pages and terms are ids until `nameKeys`. */
  rows: { keys: string[]; sums: Partial<Sums> }[];
  /** A row that is absent is then unknown, not zero. */
  isCut: boolean;
  notes: Note[];
}

const datasets: Record<string, SearchDataset> = {
  '': 'searchSite',
  page: 'searchPages',
  query: 'searchQueries',
  'page,query': 'searchQueryPages',
  device: 'searchDevices',
  country: 'searchCountries',
};

const UNFINISHED_DAYS = 3;

export function searchFiguresOf(sums: Partial<Sums>): SearchFigures {
  const { clicks, impressions, ctr, position } = figuresOf(totalOf([sums]));
  return { clicks, impressions, ctr, position };
}

/** A table of totals with no row had no traffic. */
export function totalIn(table: SearchTable): Sums {
  return totalOf(table.rows.length > 0 ? table.rows.map(({ sums }) => sums) : [{ clicks: 0, impressions: 0 }]);
}

export function searchHolding(slices: Slice[], period: Period, dimensions: SearchDimension[]): Holding | null {
  const dataset =
    datasets[
      dimensions
        .filter((name) => name !== 'date')
        .toSorted()
        .join()
    ];
  return dataset ? holdingOf(slices, dataset, period, dimensions.includes('date')) : null;
}

export async function storedSearchTable(
  db: Database,
  site: Site,
  { slices, notes }: Holding,
  dimensions: SearchDimension[],
): Promise<SearchTable> {
  const days = new Map(slices.map(({ id, start }) => [id, start]));
  const groupings = dimensions.map((name): Grouping => (name === 'date' ? 'slice' : name === 'page' ? 'page' : 'term'));
  const keyOf = (row: SummedRow, by: Grouping): string =>
    by === 'slice' ? days.get(row.sliceId!)! : String(row[`${by}Id`] ?? '');
  const rows = (await sumFacts(db, site, slices, groupings))
    .filter((row) => row.clicks !== null || row.impressions !== null)
    // A filter that nothing passes leaves a nameless row of zeros.
    .filter((row) => row.clicks || row.impressions || (row.pageId !== null && row.termId !== null))
    .map((row) => ({ keys: groupings.map((by) => keyOf(row, by)), sums: row }));
  return { source: 'stored', fetchedAt: null, rows, isCut: isCapped(slices), notes };
}

function calendarNotes({ start, end }: Period): Note[] {
  const today = dateIn(PACIFIC, Date.now());
  const unfinished = 'Search Console runs two to three days behind, and days that it has not finished are left out.';
  const forgotten = `Google keeps 16 months, so nothing before ${formatDate(oldestKeptDay(today))} is in these figures.`;
  return [
    ...(end > addDays(today, -UNFINISHED_DAYS) ? [{ code: 'partial' as const, message: unfinished }] : []),
    ...(start < oldestKeptDay(today) ? [{ code: 'partial' as const, message: forgotten }] : []),
  ];
}

const queriesCut: Note = {
  code: 'capped',
  message:
    'Search Console lists at most 5,000 queries for a day, so the smallest may be missing. Add the page dimension to see more.',
};

/** Over several days the limit leaves no exact mark, so any list that is long enough may have met it. */
function mayHaveMetQueryCap(rows: SearchTable['rows'], period: Period, dimensions: SearchDimension[]): boolean {
  if (!dimensions.includes('query') || dimensions.includes('page')) return false;
  const days = dimensions.includes('date') ? 1 : lengthInDays(period);
  return Map.groupBy(rows, ({ keys }) => keys[dimensions.indexOf('date')])
    .values()
    .some(({ length }) => length >= DAILY_QUERY_CAP - 1 && length <= DAILY_QUERY_CAP * days);
}

export async function liveSearchTable(
  site: Site,
  linked: LiveProperty,
  period: Period,
  dimensions: SearchDimension[],
  terms: SearchTerms,
): Promise<SearchTable> {
  const query = { startDate: period.start, endDate: period.end, dimensions, ...terms };
  const { content, ...provenance } = await askGoogle(site, linked, query, async (send) => {
    const filters = linked.pageFilters ?? (await narrowSearchProperty(send, linked.property, scopeOf(site))).filters;
    const client = searchConsoleClient(send, linked.property, filters);
    return {
      ...(await client.query(query, dimensions.length > 0 ? MAX_LIVE_ROWS : 1)),
      isNarrowed: filters.length > 0,
    };
  });
  const nameOf = (key: string, index: number): string =>
    dimensions[index] === 'country' ? countryName(key) : dimensions[index] === 'device' ? deviceName(key) : key;
  const rows = content.rows.map(({ keys, clicks = 0, impressions = 0, position }) => {
    const ranked = position ? { positionSum: position * (impressions ?? 0), rankedImpressions: impressions } : {};
    return { keys: (keys ?? []).map(nameOf), sums: { clicks, impressions, ...ranked } };
  });
  const cuts = [
    ...(rows.length >= MAX_LIVE_ROWS ? [cutOff] : []),
    ...(mayHaveMetQueryCap(rows, period, dimensions) ? [queriesCut] : []),
  ];
  const shuffled: Note = {
    code: 'partial',
    message: 'Google reordered its rows as they were read, so a few are missing.',
  };
  const notes = [
    ...calendarNotes(period),
    ...(content.isNarrowed ? [narrowedNote(scopeOf(site))] : []),
    ...cuts,
    ...(content.isWhole ? [] : [shuffled]),
  ];
  return { ...provenance, rows, isCut: cuts.length > 0 || !content.isWhole, notes };
}

/** Names only the rows that are shown, since a large site has hundreds of thousands. */
export async function nameKeys<Row extends { keys: string[] }>(
  db: Database,
  site: Site,
  { source }: Provenance,
  dimensions: SearchDimension[],
  rows: Row[],
): Promise<Row[]> {
  if (source !== 'stored') return rows;
  const names: (Map<number, string> | null)[] = [];
  for (const [index, dimension] of dimensions.entries()) {
    const ids = rows.map(({ keys }) => Number(keys[index]));
    names.push(dimension === 'date' ? null : await (dimension === 'page' ? loadUrls : loadTerms)(db, site, ids));
  }
  const nameOf = (key: string, index: number): string =>
    names[index] ? (names[index].get(Number(key)) ?? '(not set)') : key;
  return rows.map((row) => ({ ...row, keys: row.keys.map(nameOf) }));
}

async function loadUrls(db: Database, site: Site, ids: number[]): Promise<Map<number, string>> {
  const originOf = (host: string): string => (host === site.host ? new URL(site.url).origin : `https://${host}`);
  const pages = await loadPageNames(db, site, ids);
  return new Map(pages.map(({ id, host, spellings }) => [id, originOf(host) + spellings.at(-1)]));
}

/** Settles ties, so that every page of a list is cut from the same order. */
export function byKeys(a: { keys: string[] }, b: { keys: string[] }): number {
  const differing = a.keys.findIndex((key, index) => key !== b.keys[index]);
  return differing < 0 ? 0 : a.keys[differing]! < b.keys[differing]! ? -1 : 1;
}

export function dimensionNotes(dimensions: SearchDimension[]): Note[] {
  const withheld = 'Google withholds rare queries, so queries add up to less than the total.';
  const byPage = 'Google counts impressions for each page shown, so pages do not add up to the total.';
  if (dimensions.includes('query')) return [{ code: 'withheld', message: withheld }];
  return dimensions.includes('page') ? [{ code: 'counted_by_page', message: byPage }] : [];
}
