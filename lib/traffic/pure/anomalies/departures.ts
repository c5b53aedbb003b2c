import { baselineBefore, type Baseline } from './baseline';
import { logOf, type DailyValues, type SeriesModel } from './series-model';
import type { Tuning } from './tuning';
import type { HolidayRange } from '../calendar/holiday-ranges';

/** A run of days set against the baseline before it. */
export interface Departure {
  first: number;
  last: number;
  actual: number;
  expected: number;
  /** The logarithm of actual over expected. */
  effect: number;
  /** How much of an effect daily noise, and the wandering of the level, would give by themselves. */
  variance: { noise: number; drift: number };
  baseline: Baseline;
}

export interface Scan {
  values: DailyValues;
  normal: DailyValues;
  model: SeriesModel;
  /** How far a holiday may move each day. Ordinary days have no range. */
  ranges: (HolidayRange | undefined)[];
  /** The baseline before each day, while `normal` stays as it is. */
  baselines: Map<number, Baseline | null>;
  /** How many series are being searched. The more there are, the more one must stand out. */
  seriesCount: number;
  tuning: Tuning;
}

const MAX_ONSET_DAYS = 14;
/** About 18% down or 22% up. Less is not worth an alarm, however certain. */
export const MIN_EFFECT = 0.2;
const MIN_DIFFERENCE = 15;
const MIN_SCORE_BEYOND_HOLIDAYS = 3;
/** Single days have heavier tails than runs, so anything shorter than this must score higher. */
const FULL_RUN_DAYS = 10;
const SHORT_RUN_PENALTY = 1.3;

/** What a day is held against: on a holiday the nearer end of its range. Null if it is unknown, or within the range. */
export function expectedOn(
  { values, ranges }: Scan,
  baseline: Baseline,
  day: number,
  reach: keyof HolidayRange = 'usual',
): number | null {
  const [value, range, usual] = [values[day], ranges[day]?.[reach], baseline.expectedOn(day)];
  if (typeof value !== 'number') return null;
  if (!range) return usual;
  return value < usual * range.low ? usual * range.low : value > usual * range.high ? usual * range.high : null;
}

function baselineAt({ values, normal, model, baselines, tuning }: Scan, day: number): Baseline | null {
  if (!baselines.has(day))
    baselines.set(day, values[day] === null ? null : baselineBefore(normal, model, day, tuning.recency));
  return baselines.get(day)!;
}

export function measure(
  scan: Scan,
  baseline: Baseline,
  first: number,
  last: number,
  reach: keyof HolidayRange = 'usual',
): Departure {
  const { values, model } = scan;
  let [actual, expected, days] = [0, 0, 0];
  for (let day = first; day <= last; day++) {
    const own = expectedOn(scan, baseline, day, reach);
    if (own === null) continue;
    actual += values[day]!;
    expected += own;
    days++;
  }
  const level = Math.max(Math.sqrt((actual + 0.5) * (expected + 0.5)), expected / 2) / days;
  const variance = {
    noise: model.noiseAt(level) / days + model.noiseAt(baseline.level) / baseline.days,
    drift: model.drift * ((first + last) / 2 - baseline.centre - (days + baseline.days) / 6),
  };
  return { first, last, actual, expected, effect: logOf(actual) - logOf(expected), variance, baseline };
}

const scoreOf = ({ effect, variance }: Departure): number =>
  Math.abs(effect) / Math.sqrt(variance.noise + variance.drift);

/** The bar that keeps the chance of a false alarm the same when there are this many chances for one. */
const raised = (score: number, chances: number): number => Math.sqrt(score ** 2 + 2 * Math.log(Math.max(1, chances)));

/** A run with days off in it must still stand out if they did all that they possibly can. */
function exceedsHolidays(scan: Scan, { baseline, first, last, effect }: Departure): boolean {
  if (!scan.ranges.slice(first, last + 1).some(Boolean)) return true;
  const beyond = measure(scan, baseline, first, last, 'possible');
  return (
    beyond.effect * effect > 0 &&
    Math.abs(beyond.effect) / Math.sqrt(beyond.variance.noise) >= MIN_SCORE_BEYOND_HOLIDAYS
  );
}

export function standsOut(scan: Scan, departure: Departure): boolean {
  const { values, seriesCount, tuning } = scan;
  const { first, last, effect, variance } = departure;
  const penalty = SHORT_RUN_PENALTY * Math.log(Math.max(1, FULL_RUN_DAYS / (last - first + 1)));
  // The newest days are one place to look; a long history is many, and noise alone would fill it with events.
  const places = (values.length - first) / FULL_RUN_DAYS;
  return (
    Math.abs(effect) >= MIN_EFFECT &&
    Math.abs(departure.actual - departure.expected) >= MIN_DIFFERENCE &&
    scoreOf(departure) >= raised(tuning.minScore, seriesCount) + penalty &&
    Math.abs(effect) / Math.sqrt(variance.noise) >= raised(tuning.minNoiseScore, seriesCount * places ** 1.5) &&
    exceedsHolidays(scan, departure)
  );
}

function strongestFrom(scan: Scan, first: number, direction: number): Departure | null {
  const baseline = baselineAt(scan, first);
  if (!baseline || expectedOn(scan, baseline, first) === null) return null;
  let best: Departure | null = null;
  for (let last = first; last < Math.min(scan.values.length, first + MAX_ONSET_DAYS); last++) {
    if (expectedOn(scan, baseline, last) === null) continue;
    const run = measure(scan, baseline, first, last);
    if (run.effect * direction >= 0 && standsOut(scan, run) && (!best || scoreOf(run) > scoreOf(best))) best = run;
  }
  return best;
}

/** A slide has no single first day. If the days before its steepest part stand out too, it began there. */
export function withLeadIn(scan: Scan, steepest: Departure, earliest: number): Departure {
  const leadIns = Array.from({ length: steepest.first - earliest }, (_, index) => earliest + index).flatMap((first) => {
    const baseline = baselineAt(scan, first);
    const run = baseline && measure(scan, baseline, first, steepest.first - 1);
    return run && run.effect * steepest.effect > 0 && standsOut(scan, run) ? run : [];
  });
  const [leadIn] = leadIns.sort((a, b) => scoreOf(b) - scoreOf(a));
  return leadIn ? measure(scan, leadIn.baseline, leadIn.first, steepest.last) : steepest;
}

/** If a run from this day stands out: the strongest run that begins within it, which pins down the true first day. */
export function onsetFrom(scan: Scan, day: number): Departure | null {
  let best = strongestFrom(scan, day, 0);
  const reach = best?.last ?? day;
  for (let first = day + 1; best && first <= reach; first++) {
    const later = strongestFrom(scan, first, best.effect);
    if (later && scoreOf(later) > scoreOf(best)) best = later;
  }
  return best;
}
