import { baselineBefore, type Baseline } from './baseline';
import { logOf, type DailyValues, type SeriesModel } from './series-model';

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
  /** How many series are being searched. The more there are, the more one must stand out. */
  seriesCount: number;
}

const MAX_ONSET_DAYS = 14;
/** About 18% down or 22% up. Less is not worth an alarm, however certain. */
export const MIN_EFFECT = 0.2;
const MIN_DIFFERENCE = 15;
const MIN_SCORE = 2.4;
const MIN_NOISE_SCORE = 3.6;
/** Single days have heavier tails than runs, so anything shorter than this must score higher. */
const FULL_RUN_DAYS = 10;
const SHORT_RUN_PENALTY = 1.3;

export function measure({ values, model }: Scan, baseline: Baseline, first: number, last: number): Departure {
  let [actual, expected, days] = [0, 0, 0];
  for (let day = first; day <= last; day++) {
    if (values[day] === null) continue;
    actual += values[day]!;
    expected += baseline.expectedOn(day);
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

export function standsOut({ values, seriesCount }: Scan, departure: Departure): boolean {
  const { first, last, effect, variance } = departure;
  const penalty = SHORT_RUN_PENALTY * Math.log(Math.max(1, FULL_RUN_DAYS / (last - first + 1)));
  // The newest days are one place to look; a long history is many, and noise alone would fill it with events.
  const places = (values.length - first) / FULL_RUN_DAYS;
  return (
    Math.abs(effect) >= MIN_EFFECT &&
    Math.abs(departure.actual - departure.expected) >= MIN_DIFFERENCE &&
    scoreOf(departure) >= raised(MIN_SCORE, seriesCount) + penalty &&
    Math.abs(effect) / Math.sqrt(variance.noise) >= raised(MIN_NOISE_SCORE, seriesCount * places ** 1.5)
  );
}

function strongestFrom(scan: Scan, first: number, direction: number): Departure | null {
  const baseline = scan.values[first] === null ? null : baselineBefore(scan.normal, scan.model, first);
  let best: Departure | null = null;
  for (let last = first; baseline && last < Math.min(scan.values.length, first + MAX_ONSET_DAYS); last++) {
    if (scan.values[last] === null) continue;
    const run = measure(scan, baseline, first, last);
    if (run.effect * direction >= 0 && standsOut(scan, run) && (!best || scoreOf(run) > scoreOf(best))) best = run;
  }
  return best;
}

/** A slide has no single first day. If the days before its steepest part stand out too, it began there. */
export function withLeadIn(scan: Scan, steepest: Departure, earliest: number): Departure {
  const leadIns = Array.from({ length: steepest.first - earliest }, (_, index) => earliest + index).flatMap((first) => {
    const baseline = scan.values[first] === null ? null : baselineBefore(scan.normal, scan.model, first);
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
