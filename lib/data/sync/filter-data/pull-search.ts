import type { Note } from '@/lib/analysis/notes';
import type { Dataset } from '@/lib/analysis/slices';
import { isFeed } from '@/lib/analysis/surfaces';
import type { FactRow } from '@/lib/data/facts/fact-row';
import type { SearchConsoleClient, SearchResult, SearchRow } from '@/lib/services/google/search-console';
import { queriesBeyondCap, queriesCapped, stopsAtQueryCap } from '../engine/query-cap';
import { searchNotes } from '../engine/search-notes';
import type { PulledType } from './filter-job';
import type { FilterBatch } from './series';

export interface SearchSource {
  client: SearchConsoleClient;
  type: PulledType;
  /** For a property that is filtered by page. */
  narrowedNote?: Note;
  /** Whether query-and-page rows are few enough to be split again. */
  splitsPairs: boolean;
}

type Split = ('country' | 'device')[];

/** The page comes last in each request, where `queriesBeyondCap` looks for it. */
const groupings = {
  searchSite: { by: [], rowsOf: 'country-and-device' },
  searchPages: { by: ['page'], rowsOf: 'page' },
  searchQueries: { by: ['query'], rowsOf: 'query' },
  searchQueryPages: { by: ['query', 'page'], rowsOf: 'query-and-page' },
} as const;

type Grouping = keyof typeof groupings;

const withoutRareQueries: Note = {
  code: 'lower_bound',
  message:
    'Google leaves rare searches out of pages and queries that are split by country or device, so these are lower bounds.',
};

const splitQueriesCapped: Note = {
  code: 'capped',
  message:
    'On some days Search Console listed only its top 5,000 rows by query, country and device, so the smallest are missing.',
};

const isFeedType = (searchType: PulledType): boolean => isFeed({ provider: 'google', searchType });

async function* pullSplitBy(source: SearchSource, days: string[], split: Split): AsyncGenerator<FilterBatch> {
  const { client, type, narrowedNote } = source;
  // Grouped by date, rows come in the order of their dates. Without it, a cap cuts off the smallest.
  const dated = days.length > 1 ? (['date'] as const) : [];
  const dayOf = ({ keys }: SearchRow): string => (dated.length > 0 ? keys![0]! : days[0]!);
  const dimensionsOf = (grouping: Grouping) => [...dated, ...split, ...groupings[grouping].by];
  const ask = async (grouping: Grouping): Promise<SearchResult> =>
    days[0]
      ? client.query({ type, startDate: days[0], endDate: days.at(-1)!, dimensions: dimensionsOf(grouping) })
      : { rows: [], isWhole: true };

  function batchOf(grouping: Grouping, result: SearchResult, more = (_day: string): Note[] => []): FilterBatch {
    const fields = dimensionsOf(grouping).map((name) => (name === 'query' ? 'term' : name));
    function toFact(row: SearchRow): FactRow {
      const { keys = [], clicks = 0, impressions = 0, position } = row;
      const fact: FactRow = { start: dayOf(row), end: dayOf(row), clicks, impressions, position };
      for (const [at, field] of fields.entries()) if (field !== 'date') fact[field] = keys?.[at];
      return fact;
    }
    const isTotal = grouping === 'searchSite';
    const isLower = split.length > 0 && (!isTotal || narrowedNote !== undefined) && !isFeedType(type);
    const always = [...(isLower ? [withoutRareQueries] : []), ...(isTotal && narrowedNote ? [narrowedNote] : [])];
    const ofRows = searchNotes(result, groupings[grouping].rowsOf);
    return {
      dataset: (split.length > 0 ? `${grouping}BySegment` : grouping) as Dataset,
      splitBy: split,
      basis: isLower ? 'summed' : 'whole',
      rows: result.rows.values().map(toFact),
      notes: ({ start }) => [...always, ...(days.includes(start) ? ofRows : []), ...more(start)],
    };
  }

  async function* queryDatasets(): AsyncGenerator<FilterBatch> {
    const queries = await ask('searchQueries');
    const byDay = Map.groupBy(queries.rows, dayOf);
    const isCut = (day: string): boolean => stopsAtQueryCap(byDay.get(day)?.length ?? 0);
    if (split.length > 0 && !source.splitsPairs) {
      yield batchOf('searchQueries', queries, (day) => (isCut(day) ? [splitQueriesCapped] : []));
      return;
    }
    const pairs = await ask('searchQueryPages');
    yield batchOf('searchQueryPages', pairs);
    const ofCutDays = pairs.rows.filter((row) => isCut(dayOf(row)));
    const hasEveryPage = searchNotes(pairs, groupings.searchQueryPages.rowsOf).length === 0;
    const filledIn = ofCutDays.length > 0 ? queriesBeyondCap(queries.rows, ofCutDays, hasEveryPage) : [];
    const filled = { ...queries, rows: queries.rows.concat(filledIn) };
    yield batchOf('searchQueries', filled, (day) => (isCut(day) ? [queriesCapped] : []));
  }

  if (!isFeedType(type)) yield* queryDatasets();
  yield batchOf('searchPages', await ask('searchPages'));
  yield batchOf('searchSite', await ask('searchSite'));
}

/** The datasets of one type of search, for days that have data, oldest first. The sync has web search's unsplit ones. */
export async function* pullSearchDatasets(source: SearchSource, days: string[]): AsyncGenerator<FilterBatch> {
  if (source.type !== 'web') yield* pullSplitBy(source, days, []);
  // Google refuses to group a feed by device.
  yield* pullSplitBy(source, days, isFeedType(source.type) ? ['country'] : ['country', 'device']);
}
