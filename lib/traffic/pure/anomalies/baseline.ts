import { median, sum } from '@/lib/analysis/statistics';
import { logOf, type DailyValues, type SeriesModel } from './series-model';

/** What a series was doing just before some day. Days are indexes into the series. */
export interface Baseline {
  level: number;
  /** How many days' worth of evidence it rests on. */
  days: number;
  /** The middle of the days that gave the level. */
  centre: number;
  expectedOn: (day: number) => number;
}

const BASELINE_DAYS = 21;
const MIN_BASELINE_DAYS = 7;
const MIN_WEEK_DAYS = 4;
const TREND_WEEKS = 10;
const MIN_TREND_WEEKS = 4;
const LEAST_WEEKLY_WANDER = 0.022;
/** A trend counts by half at this squared t-value, so that a steady one is followed and a doubtful one is not. */
const TREND_DOUBT = 8;
const MAX_TREND_DAYS = 35;

/** The weeks on one side of a day, nearest first. `at` counts weeks from that day. */
function weeksBeside(
  normal: DailyValues,
  { weekday }: SeriesModel,
  day: number,
  side: -1 | 1,
  count: number,
): { at: number; level: number }[] {
  return Array.from({ length: count }, (_, distance) => (side > 0 ? distance : -distance - 1)).flatMap((at) => {
    let [total, weight, days] = [0, 0, 0];
    for (let own = day + 7 * at; own < day + 7 * at + 7; own++) {
      if (typeof normal[own] !== 'number') continue;
      total += normal[own]!;
      weight += weekday[own % 7]!;
      days++;
    }
    return days >= MIN_WEEK_DAYS ? { at, level: logOf(total / weight) } : [];
  });
}

/**
 * Growth a day, in logarithms. The first weeks of a series have little past, so they borrow from the weeks that follow,
 * but never take a slope across the day itself: a step there is what is being looked for.
 */
function trendAt(normal: DailyValues, model: SeriesModel, day: number): number {
  const sides = [
    weeksBeside(normal, model, day, -1, TREND_WEEKS),
    weeksBeside(normal, model, day, 1, Math.max(0, TREND_WEEKS - Math.floor(day / 7))),
  ];
  const points = sides.flat();
  if (points.length < MIN_TREND_WEEKS) return 0;
  // The median of all pairwise slopes (Theil–Sen), against what noise and wandering would give by themselves.
  const slope = median(
    sides.flatMap((weeks) =>
      weeks.flatMap((a, index) => weeks.slice(index + 1).map((b) => (a.level - b.level) / (a.at - b.at))),
    ),
  );
  const noise = model.noiseAt(Math.exp(median(points.map(({ level }) => level)))) / 7;
  const variance =
    (12 * noise) / sum(sides.map(({ length }) => length ** 3)) +
    (7 * model.ownDrift + LEAST_WEEKLY_WANDER ** 2) / (points.length - 1);
  const evidence = slope ** 2 / variance;
  return (slope / 7) * (evidence ** 2 / (evidence ** 2 + TREND_DOUBT ** 2));
}

/**
 * How much each of these days, oldest first, says about the level after them. The noisier a series is against its
 * wander, the further back it looks. These are the weights of a Kalman filter.
 */
function weightsOf(days: number[], model: SeriesModel, level: number, recency: number): number[] {
  const weights: number[] = [];
  let doubt = Infinity;
  days.forEach((day, index) => {
    doubt += model.drift * recency * (day - (days[index - 1] ?? day));
    const noise = model.noiseAt(level * model.weekday[day % 7]!);
    const gain = 1 / (1 + noise / doubt);
    doubt = gain * noise;
    for (let earlier = 0; earlier < index; earlier++) weights[earlier]! *= 1 - gain;
    weights.push(gain);
  });
  return weights;
}

/** `normal` is the series with the days that must not serve as a baseline blanked out. */
export function baselineBefore(
  normal: DailyValues,
  model: SeriesModel,
  start: number,
  recency: number,
): Baseline | null {
  const { weekday } = model;
  const days: number[] = [];
  for (let day = start - 1; day >= 0 && days.length < BASELINE_DAYS; day--) if (normal[day] !== null) days.unshift(day);
  if (days.length < MIN_BASELINE_DAYS) return null;
  const weights = weightsOf(days, model, sum(days.map((day) => normal[day]!)) / days.length, recency);
  const weighted = (valueOn: (day: number) => number): number =>
    sum(days.map((day, at) => weights[at]! * valueOn(day)));
  const [level, centre] = [weighted((day) => normal[day]! / weekday[day % 7]!), weighted((day) => day)];
  const trend = trendAt(normal, model, start);
  return {
    level,
    days: 1 / sum(weights.map((weight) => weight ** 2)),
    centre,
    expectedOn: (day) => level * weekday[day % 7]! * Math.exp(trend * Math.min(day - centre, MAX_TREND_DAYS)),
  };
}
