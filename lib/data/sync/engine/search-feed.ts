import type { Note } from '@/lib/analysis/notes';
import { addDays, contains, daysEnding, daysOf, type Period } from '@/lib/analysis/periods';
import type { SiteScope } from '@/lib/analysis/site-scope';
import type { FactRow } from '@/lib/data/facts/fact-row';
import {
  searchConsoleClient,
  type PageFilter,
  type SearchConsoleClient,
  type SearchQuery,
  type SearchResult,
  type SearchRow,
} from '@/lib/services/google/search-console';
import type { Send } from '@/lib/services/google/session';
import { dateIn, oldestKeptDay, PACIFIC } from '../calendar';
import { findLeftOut, narrowedNote, narrowSearchProperty } from '../narrowing/search-narrowing';
import { eachDay, earlierOf, firstDayToPull, laterOf, type Feed, type PulledDataset } from './feed';
import { queriesBeyondCap, queriesCapped, stopsAtQueryCap } from './query-cap';
import { countryName, deviceName } from './search-names';
import { searchNotes } from './search-notes';

/** Eight weeks of every country fit on one page. */
const BREAKDOWN_DAYS = 56;

function toFact(
  day: string,
  { clicks = 0, impressions = 0, position }: SearchRow,
  term?: string,
  page?: string,
): FactRow {
  return { start: day, end: day, page, term, clicks, impressions, position };
}

/** For rows whose first key is the date. */
function factsIn(days: Period, rows: SearchRow[], nameOf?: (code: string) => string): FactRow[] {
  return rows
    .filter(({ keys }) => days.start <= keys![0]! && keys![0]! <= days.end)
    .map((row) => toFact(row.keys![0]!, row, nameOf?.(row.keys![1]!)));
}

async function pullDetails(client: SearchConsoleClient, day: string | undefined): Promise<PulledDataset[]> {
  const by = async (...dimensions: SearchQuery['dimensions']): Promise<SearchResult> =>
    day ? client.query({ startDate: day, endDate: day, dimensions }) : { rows: [], isWhole: true };
  const [pages, queries, queryPages] = await Promise.all([by('page'), by('query'), by('query', 'page')]);
  const pulled = (
    dataset: PulledDataset['dataset'],
    rows: SearchRow[],
    notes: Note[],
    namesIn: (keys: string[]) => (string | undefined)[] = (keys) => keys,
  ): PulledDataset => ({
    dataset,
    rows: rows.values().map((row) => toFact(day!, row, ...namesIn(row.keys ?? []))),
    notes: (period: Period) => (period.start === day ? notes : []),
  });

  const pairNotes = searchNotes(queryPages, 'query-and-page');
  const isCut = stopsAtQueryCap(queries.rows.length);
  const filledIn = isCut ? queriesBeyondCap(queries.rows, queryPages.rows, pairNotes.length === 0) : [];
  const queryNotes = [...searchNotes(queries, 'query'), ...(isCut ? [queriesCapped] : [])];
  return [
    pulled('searchPages', pages.rows, searchNotes(pages, 'page'), ([page]) => [undefined, page]),
    pulled('searchQueries', queries.rows.concat(filledIn), queryNotes),
    pulled('searchQueryPages', queryPages.rows, pairNotes),
  ];
}

/** Final data leaves out empty days and unfinished days alike, so a quiet site's last days need a second question. */
async function lastFinalDay(client: SearchConsoleClient, lastWithData: string, today: string): Promise<string> {
  if (lastWithData >= addDays(today, -2)) return lastWithData;
  const firstIncomplete = await client.firstIncompleteDate(lastWithData, today);
  return firstIncomplete
    ? laterOf(lastWithData, earlierOf(addDays(firstIncomplete, -1), addDays(today, -3)))
    : lastWithData;
}

/** `knownFilters` spares asking again what the property holds beside the site. */
export async function openSearchFeed(
  send: Send,
  property: string,
  scope: SiteScope,
  { knownFilters, firstOutdated }: { knownFilters?: PageFilter[]; firstOutdated?: string },
): Promise<Feed> {
  const { filters, outside } = knownFilters
    ? { filters: knownFilters, outside: [] }
    : await narrowSearchProperty(send, property, scope);
  const isNarrowed = filters.length > 0;
  const [whole, client] = [searchConsoleClient(send, property), searchConsoleClient(send, property, filters)];
  const today = dateIn(PACIFIC, Date.now());
  const byDate = async (from: SearchConsoleClient, days: Period, ...more: SearchQuery['dimensions']) =>
    (await from.query({ startDate: days.start, endDate: days.end, dimensions: ['date', ...more] })).rows;
  const daysIn = (rows: SearchRow[]): string[] => rows.map((row) => row.keys![0]!).sort();

  const kept = { start: oldestKeptDay(today), end: addDays(today, -1) };
  const totals = await byDate(client, kept);
  const ownDays = daysIn(totals);
  const allDays = isNarrowed ? daysIn([...totals, ...(await byDate(whole, kept))]) : ownDays;
  const first = firstDayToPull(ownDays[0], allDays[0], firstOutdated);
  const weights = new Map(allDays.map((day) => [day, 1]));
  const siteNotes = isNarrowed ? [narrowedNote(scope)] : [];
  let breakdowns: { days: Period; devices: SearchRow[]; countries: SearchRow[] } | undefined;

  return {
    available: first ? { start: first, end: await lastFinalDay(whole, allDays.at(-1)!, today) } : null,
    weights,
    settleDays: 5,
    hosts: [...(ownDays.length > 0 ? [{ host: scope.host }] : []), ...outside],
    pageFilters: filters,
    async pull(days) {
      const busyDay = daysOf(days).find((candidate) => weights.has(candidate));
      const day = busyDay && ownDays.includes(busyDay) ? busyDay : undefined;
      if (day && !(breakdowns && contains(breakdowns.days, { start: day, end: day }))) {
        const ahead = { start: laterOf(first!, daysEnding(day, BREAKDOWN_DAYS).start), end: day };
        const [devices, countries] = await Promise.all([
          byDate(client, ahead, 'device'),
          byDate(client, ahead, 'country'),
        ]);
        breakdowns = { days: ahead, devices, countries };
      }
      const [details, leftOut] = await Promise.all([
        pullDetails(client, day),
        isNarrowed && busyDay ? findLeftOut(send, property, scope, { start: busyDay, end: busyDay }) : [],
      ]);
      const datasets: PulledDataset[] = [
        { dataset: 'searchSite', rows: factsIn(days, totals), notes: siteNotes },
        { dataset: 'searchDevices', rows: factsIn(days, breakdowns?.devices ?? [], deviceName) },
        { dataset: 'searchCountries', rows: factsIn(days, breakdowns?.countries ?? [], countryName) },
        ...details,
      ];
      return datasets.map((pulled) => ({
        ...pulled,
        covers: eachDay(days),
        leftOut: ({ start }) => (pulled.dataset === 'searchPages' && start === busyDay ? leftOut : []),
      }));
    },
  };
}
