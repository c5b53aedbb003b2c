import { addDays, comparedPeriod, daysEnding, lengthInDays, type Comparison, type Period } from './periods';
import {
  analyticsDatasets,
  chooseSlices,
  daysCovered,
  isSearchDataset,
  searchDatasets,
  spanOf,
  type Basis,
  type Dataset,
  type Slice,
} from './slices';

/** The slices that one dataset contributes to a report. */
export interface Window {
  period: Period;
  slices: Slice[];
  basis: Basis;
  filter: string;
  /** Present only where both periods are covered in full and in the same way. */
  previous: { period: Period; slices: Slice[] } | null;
}

export interface ReportPlan {
  period: Period;
  comparison: Comparison;
  windows: Partial<Record<Dataset, Window>>;
}

export interface PlanRequest {
  /** Absent: the last `days` days where page data is daily, else the period of the newest page import. */
  range?: Period;
  days?: number;
  comparison?: Comparison;
}

export const DEFAULT_DAYS = 28;

/** Sources finish their days at different times. Within this lag, all columns end on the day that both have. */
const MAX_SOURCE_LAG_DAYS = 3;

const periodSetters: Dataset[] = [
  'searchPages',
  'analyticsPages',
  'analyticsLandings',
  'searchQueries',
  'searchSite',
  'analyticsSite',
  'analyticsSources',
];

const isDay = (slice: Slice): boolean => slice.start === slice.end;

function basisOf(chosen: Slice[]): Basis {
  return chosen.find((slice) => slice.basis !== 'whole')?.basis ?? 'whole';
}

/** A row that is absent from a table that was cut off is unknown, not zero. */
export function isCapped(slices: Slice[]): boolean {
  return slices.some((slice) => slice.notes.some((note) => note.code === 'capped'));
}

export function windowFor(
  slices: Slice[],
  dataset: Dataset,
  range: Period,
  comparison: Comparison,
): Window | undefined {
  const chosen = chooseSlices(slices, dataset, range);
  const period = spanOf(chosen);
  if (!period) return undefined;
  const { filter } = chosen[0]!;
  const basis = basisOf(chosen);

  const previousPeriod = comparedPeriod(period, comparison);
  const before = chooseSlices(
    slices.filter((slice) => slice.filter === filter),
    dataset,
    previousPeriod,
  );
  const isComparable =
    [chosen, before].every((side) => daysCovered(side) === lengthInDays(period)) && basisOf(before) === basis;
  return {
    period,
    slices: chosen,
    basis,
    filter,
    previous: isComparable ? { period: previousPeriod, slices: before } : null,
  };
}

/** The slice that reaches furthest, preferring unfiltered data, then days, then the later write. */
function newestSlice(slices: Slice[], dataset: Dataset): Slice | undefined {
  const own = slices.filter((slice) => slice.dataset === dataset);
  const unfiltered = own.filter((slice) => slice.basis !== 'filtered');
  const rank = (a: Slice, b: Slice): number =>
    a.end.localeCompare(b.end) || Number(isDay(a)) - Number(isDay(b)) || a.id - b.id;
  return (unfiltered.length > 0 ? unfiltered : own).reduce<Slice | undefined>(
    (best, slice) => (!best || rank(slice, best) > 0 ? slice : best),
    undefined,
  );
}

function naturalRange(newest: Slice, days: number): Period {
  const isWeeklyChart = newest.dataset === 'searchSite' && lengthInDays(newest) <= 7;
  return isDay(newest) || isWeeklyChart ? daysEnding(newest.end, days) : { start: newest.start, end: newest.end };
}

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

function defaultRange(slices: Slice[], days: number): Period | null {
  const candidates = periodSetters.flatMap((dataset) => newestSlice(slices, dataset) ?? []);
  const leader = candidates[0];
  if (!leader) return null;
  const range = isDay(leader)
    ? daysEnding(lastCompleteDay(candidates.filter(isDay))!, days)
    : naturalRange(leader, days);
  return spanOf(chooseSlices(slices, leader.dataset, range)) ?? naturalRange(leader, days);
}

/** Decides the period, and which stored slices answer for each dataset. Null for a site with no data. */
export function planReport(
  slices: Slice[],
  { range, days = DEFAULT_DAYS, comparison = 'previous' }: PlanRequest,
): ReportPlan | null {
  const period = range ?? defaultRange(slices, days);
  if (!period) return null;

  const isLedBySearch = isSearchDataset(periodSetters.find((dataset) => newestSlice(slices, dataset)) ?? 'searchSite');
  const windows: ReportPlan['windows'] = {};
  for (const dataset of [...searchDatasets, ...analyticsDatasets]) {
    const inPeriod = windowFor(slices, dataset, period, comparison);
    const newest = newestSlice(slices, dataset);
    // Exports rarely share their dates. Unless a range was asked for, a source that hardly touches the period keeps its own.
    const mayDiffer = !range && isSearchDataset(dataset) !== isLedBySearch;
    const isThin = daysCovered(inPeriod?.slices ?? []) * 2 < lengthInDays(period);
    windows[dataset] =
      mayDiffer && isThin && newest ? windowFor(slices, dataset, naturalRange(newest, days), comparison) : inPeriod;
  }
  return { period, comparison, windows };
}
