import { importedComparisons, longChartRows } from './imported-periods';
import {
  addDays,
  compareDates,
  daysEnding,
  daysOf,
  isDay,
  lengthInDays,
  samePeriod,
  wholeMonths,
  type Period,
} from './periods';
import { chooseSlices, daysCovered, spanOf, type Dataset, type Slice } from './slices';
import { standsFor } from './window';

export const DEFAULT_DAYS = 28;

/** The first of these that a site has sets the period. */
export const periodSetters: Dataset[] = [
  'searchPages',
  'analyticsPages',
  'analyticsLandings',
  'searchQueries',
  'searchSite',
  'analyticsSite',
  'analyticsSources',
];

/** Sources finish their days at different times. Within this lag, all columns end on the day that both have. */
const MAX_SOURCE_LAG_DAYS = 3;

/** A later import with less than these shares of an earlier one's days, or of its rows, says less. */
const SMALL = { days: 0.5, rows: 0.1 };

/** However much an import says, it is history once this many later days are stored, or it is this far behind. */
const HISTORY = { laterDays: 90, behindDays: 730 };

/** The leading dataset's last day, or a slightly earlier one that the others reach too. */
export function lastCompleteDay(daily: Pick<Slice, 'dataset' | 'end'>[]): string | null {
  const ends = periodSetters.flatMap(
    (dataset) =>
      daily
        .filter((slice) => slice.dataset === dataset)
        .map(({ end }) => end)
        .sort()
        .at(-1) ?? [],
  );
  if (!ends[0]) return null;
  const earliest = addDays(ends[0], -MAX_SOURCE_LAG_DAYS);
  return ends.filter((end) => end >= earliest).sort()[0]!;
}

/** A dataset's slices from the one that reaches furthest, days before tables, then the later write. Unfiltered if any are. */
function newestFirst(slices: Slice[], dataset: Dataset): Slice[] {
  const own = slices.filter((slice) => slice.dataset === dataset);
  const unfiltered = own.filter((slice) => slice.basis !== 'filtered');
  return (unfiltered.length > 0 ? unfiltered : own).sort(
    (a, b) => compareDates(b.end, a.end) || Number(isDay(b)) - Number(isDay(a)) || b.id - a.id,
  );
}

export function newestSlice(slices: Slice[], dataset: Dataset): Slice | undefined {
  return newestFirst(slices, dataset)[0];
}

/** The newest table or series that is not small beside another. A series stands here as its last slice. */
export function fullestSlice(slices: Slice[], dataset: Dataset): Slice | undefined {
  const own = newestFirst(slices, dataset);
  const [chartRows, pairs] = [longChartRows(own), importedComparisons(own)];
  const series = own.filter((slice) => isDay(slice) || chartRows.has(slice));
  if (series.length === own.length) return own[0];

  const isOtherPeriod = (slice: Slice): boolean =>
    pairs.some(({ previous }) => samePeriod(previous, slice)) && !pairs.some(({ period }) => samePeriod(period, slice));
  const seriesDays = new Set(series.flatMap((slice) => (isDay(slice) ? slice.start : daysOf(slice)))).size;
  const candidates = own
    .filter((slice) => slice === series[0] || (!isDay(slice) && !chartRows.has(slice) && !isOtherPeriod(slice)))
    .map((slice) => ({
      slice,
      isSeries: slice === series[0],
      days: slice === series[0] ? seriesDays : lengthInDays(slice),
    }));
  const laterDays = ({ end }: Period): number =>
    daysCovered(chooseSlices(own, dataset, { start: addDays(end, 1), end: own[0]!.end }));
  const rivals = candidates.filter(
    ({ slice }) => slice.end >= addDays(own[0]!.end, -HISTORY.behindDays) && laterDays(slice) < HISTORY.laterDays,
  );
  const saysEnough = ({ slice, isSeries, days }: (typeof candidates)[number]): boolean =>
    (isSeries && (slice.origin === 'sync' || days >= DEFAULT_DAYS)) ||
    !rivals.some(
      (rival) =>
        days < rival.days * SMALL.days ||
        (!isSeries && !rival.isSeries && days <= rival.days && slice.rowCount < rival.slice.rowCount * SMALL.rows),
    );
  return (rivals.find(saysEnough) ?? candidates[0])?.slice;
}

/** The last days of a series, up to a day: four weeks of days, a weekly chart's last whole ones, a monthly chart's last whole month. */
export function recentRange(slices: Slice[], dataset: Dataset, end: string, days = DEFAULT_DAYS): Period {
  const own = newestFirst(slices, dataset).filter((slice) => slice.end <= end);
  const chartRows = longChartRows(own);
  // The newest row of a chart is often a part of its week or month, down to a single day.
  const lastRows = own.slice(0, 2).filter((slice) => chartRows.has(slice));
  const month = lastRows.find(wholeMonths) ?? lastRows.find((row) => lengthInDays(row) > 7);
  if (month) return { start: month.start, end: month.end };
  return daysEnding(lastRows.find((row) => lengthInDays(row) === 7)?.end ?? end, days);
}

/** The period that a slice offers by itself: a table's own, or the last days of its series. */
export function naturalRange(slices: Slice[], slice: Slice, days: number): Period {
  return isDay(slice) || longChartRows(slices).has(slice)
    ? recentRange(slices, slice.dataset, slice.end, days)
    : { start: slice.start, end: slice.end };
}

/** The period to show when none is asked for. `choose` picks each dataset's own. Null for a site with no data. */
export function defaultRange(slices: Slice[], days = DEFAULT_DAYS, choose = fullestSlice): Period | null {
  const candidates = periodSetters.flatMap((dataset) => choose(slices, dataset) ?? []);
  const leader = candidates[0];
  if (!leader) return null;
  const range = isDay(leader)
    ? recentRange(slices, leader.dataset, lastCompleteDay(candidates.filter(isDay))!, days)
    : naturalRange(slices, leader, days);
  const chosen = chooseSlices(slices, leader.dataset, range);
  const isAmidData = slices.some(({ dataset, end }) => dataset === leader.dataset && end < range.start);
  if (isAmidData && standsFor({ period: range, slices: chosen })) return range;
  return spanOf(chosen) ?? naturalRange(slices, leader, days);
}
