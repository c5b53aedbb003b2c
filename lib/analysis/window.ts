import type { DayCounts, DaysByMetric } from './figures';
import { importedComparisons, type Pairing } from './imported-periods';
import {
  addDays,
  comparedPeriod,
  contains,
  dayNumber,
  daysOf,
  fewMissingDays,
  isDay,
  isYearApart,
  lengthInDays,
  samePeriod,
  sameWeekdaysBefore,
  wholeMonths,
  type Comparison,
  type Period,
} from './periods';
import { daysByMetric, type Coverage, type CoverageByPart } from './report';
import { chooseSlices, daysCovered, isSearchDataset, spanOf, type Basis, type Dataset, type Slice } from './slices';

/** The slices that stand for one period. */
export interface Side {
  period: Period;
  slices: Slice[];
}

/** The slices that one dataset contributes to a report. */
export interface Window extends Side {
  basis: Basis;
  filter: string;
  /** Present only where both periods are covered in the same way, and all but in full. */
  previous: Side | null;
  /** The days of two compared periods that have no data. */
  missingDays?: string[];
  /** Where `previous` is null: the period that was looked for, and why it would not do. */
  unmatched?: { period: Period; reason: string };
}

/** Two exports that were taken one after the other may be this far apart, and differ this much in length. */
const NEIGHBOUR = { maxGapDays: 7, minLengthShare: 0.75 };

export function coverageOfWindow(window: Window | undefined): Coverage | null {
  if (!window) return null;
  const { period, previous, basis, filter } = window;
  const [leftOut, days] = [previous ? uncoveredDays(window) : [], dayCountsOf(window)];
  return {
    ...period,
    previous: previous?.period ?? null,
    basis,
    filter,
    ...(leftOut.length > 0 && { leftOut }),
    ...(days && { days }),
  };
}

/** The parts of a report's coverage that its pages have. */
export function pageCoverage(
  windows: Partial<Record<Dataset, Window>>,
): Pick<CoverageByPart, `page${'Search' | 'Views' | 'Sessions'}`> {
  return {
    pageSearch: coverageOfWindow(windows.searchPages),
    pageViews: coverageOfWindow(windows.analyticsPages),
    pageSessions: coverageOfWindow(windows.analyticsLandings),
  };
}

/** The days behind a window's two sums, where they are not as many. */
export function dayCountsOf({ slices, previous }: Window): DayCounts | undefined {
  const days = previous && { current: daysCovered(slices), previous: daysCovered(previous.slices) };
  return days && days.current !== days.previous ? days : undefined;
}

/** Whether two windows set the same two periods against each other. */
export function samePeriods(a: Window | undefined, b: Window): a is Window {
  return Boolean(
    a?.previous && b.previous && samePeriod(a.period, b.period) && samePeriod(a.previous.period, b.previous.period),
  );
}

/** `Compared.days` for figures that all come from one window. */
export function daysOfWindow(window: Window): DaysByMetric | undefined {
  const [coverage, isSearch] = [coverageOfWindow(window), isSearchDataset(window.slices[0]!.dataset)];
  return daysByMetric((metric) => ((metric === 'clicks' || metric === 'impressions') === isSearch ? coverage : null));
}

export function basisOf(chosen: Slice[]): Basis {
  return chosen.find((slice) => slice.basis !== 'whole')?.basis ?? 'whole';
}

/** The days of a period that count in none of its figures. */
export function uncoveredDays({ period, slices }: Side): string[] {
  if (daysCovered(slices) === lengthInDays(period)) return [];
  const covered = new Set(slices.flatMap(daysOf));
  return daysOf(period).filter((day) => !covered.has(day));
}

/** Days may lack a few anywhere. Weeks and tables must at least begin and end with the period. */
export function standsFor({ period, slices }: Side): boolean {
  const span = spanOf(slices);
  if (!span || !contains(period, span) || (!slices.every(isDay) && !samePeriod(span, period))) return false;
  return lengthInDays(period) - daysCovered(slices) <= fewMissingDays(period);
}

/**
 * In runs on the same weekdays each day has its counterpart, which goes when it is missing. The days of months have
 * none, so each side keeps what it has and the change is judged per day.
 */
function withoutLoneDays(current: Side, previous: Side): [Side, Side] {
  const shift = dayNumber(current.period.start) - dayNumber(previous.period.start);
  const haveCounterparts =
    shift % 7 === 0 &&
    lengthInDays(current.period) === lengthInDays(previous.period) &&
    !(wholeMonths(current.period) && wholeMonths(previous.period)) &&
    [...current.slices, ...previous.slices].every(isDay);
  if (!haveCounterparts) return [current, previous];
  const matched = (side: Side, other: Side, days: number): Side => {
    const gone = new Set(uncoveredDays(other).map((day) => addDays(day, days)));
    return { ...side, slices: side.slices.filter(({ start }) => !gone.has(start)) };
  };
  return [matched(current, previous, shift), matched(previous, current, -shift)];
}

/** A window set against an earlier period, if what is stored of its dataset allows it. */
export function compareWindow(window: Window, stored: Slice[], pairing: Pairing): Window | null {
  const now = { period: pairing.period, slices: window.slices };
  if (!standsFor(now)) return null;
  const alike = stored.filter(({ filter }) => filter === window.filter);
  const before = { period: pairing.previous, slices: chooseSlices(alike, window.slices[0]!.dataset, pairing.previous) };
  if (!standsFor(before) || basisOf(before.slices) !== window.basis) return null;
  const [current, previous] = withoutLoneDays(now, before);
  return { ...window, ...current, previous, missingDays: [...uncoveredDays(before), ...uncoveredDays(now)] };
}

/** The table that was exported for the days just before, as when "Last 3 months" is imported every quarter. */
function neighbourOf({ period, slices }: Window, stored: Slice[]): Period[] {
  if (slices.length > 1 || isDay(period)) return [];
  const isAlike = (other: Period): boolean => {
    const lengths = [lengthInDays(other), lengthInDays(period)];
    return Math.min(...lengths) >= Math.max(...lengths) * NEIGHBOUR.minLengthShare;
  };
  const earliest = addDays(period.start, -1 - NEIGHBOUR.maxGapDays);
  return stored
    .filter((other) => other.end < period.start && other.end >= earliest && isAlike(other))
    .sort((a, b) => b.end.localeCompare(a.end))
    .map(({ start, end }) => ({ start, end }));
}

export interface ComparisonRequest {
  range: Period;
  /** Absent: an imported comparison's own other period, or else the period before. */
  comparison?: Comparison;
  /** What the report's other source is compared with, or what a snapshot was. */
  preferred: Pairing[];
}

/** What a window could be compared with, best first. `stored` is all that its source has. */
export function pairingsFor(
  window: Window,
  stored: Slice[],
  { range, comparison, preferred }: ComparisonRequest,
): Pairing[] {
  const { period: span, slices } = window;
  const imported = importedComparisons(stored).filter(
    ({ period, previous }) =>
      (samePeriod(period, range) || samePeriod(period, span)) &&
      (!comparison || isYearApart(period, previous) === (comparison === 'year')),
  );
  const against = (period: Period, previous: Period): Pairing => ({ period, previous });
  const kind = comparison ?? 'previous';
  const own = stored.filter(({ dataset }) => dataset === slices[0]!.dataset);
  // A period that lacks its first or last day is still that period. Only a run of days ends early where the data does.
  const endsEarly = !wholeMonths(range) && own.every(({ end }) => end <= range.end);
  const asked = endsEarly ? { start: range.start, end: span.end } : range;
  const usual = [
    ...preferred.filter(({ period }) => samePeriod(period, range) || samePeriod(period, span)),
    against(asked, comparedPeriod(asked, kind)),
    against(span, comparedPeriod(span, kind)),
    against(span, sameWeekdaysBefore(span, kind)),
    ...(kind === 'previous' ? neighbourOf(window, own).map((previous) => against(span, previous)) : []),
  ];
  return slices.some(({ origin }) => origin === 'sync') ? [...usual, ...imported] : [...imported, ...usual];
}
