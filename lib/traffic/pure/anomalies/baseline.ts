import { mean, median, sum } from '@/lib/analysis/statistics';
import { known, logOf, type DailyValues, type SeriesModel } from './series-model';

/** What a series was doing just before some day. Days are indexes into the series. */
export interface Baseline {
  level: number;
  days: number;
  /** The middle of the days that gave the level. */
  centre: number;
  expectedOn: (day: number) => number;
}

const BASELINE_DAYS = 14;
const MIN_BASELINE_DAYS = 7;
const TREND_WEEKS = 10;
const MIN_TREND_WEEKS = 4;
const LEAST_WEEKLY_WANDER = 0.022;
/** A trend counts by half at this squared t-value, so that a steady one is followed and a doubtful one is not. */
const TREND_DOUBT = 8;
const MAX_TREND_DAYS = 35;

/** Whole weeks on one side of a day, nearest first. `at` counts weeks from that day. */
function weeksBeside(normal: DailyValues, day: number, side: -1 | 1, count: number): { at: number; level: number }[] {
  return Array.from({ length: count }, (_, distance) => (side > 0 ? distance : -distance - 1)).flatMap((at) => {
    const week = day + 7 * at >= 0 ? known(normal.slice(day + 7 * at, day + 7 * at + 7)) : [];
    return week.length === 7 ? { at, level: logOf(mean(week)) } : [];
  });
}

/**
 * Growth a day, in logarithms. The first weeks of a series have little past, so they borrow from the weeks that follow,
 * but never take a slope across the day itself: a step there is what is being looked for.
 */
function trendAt(normal: DailyValues, model: SeriesModel, day: number): number {
  const sides = [
    weeksBeside(normal, day, -1, TREND_WEEKS),
    weeksBeside(normal, day, 1, Math.max(0, TREND_WEEKS - Math.floor(day / 7))),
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

/** `normal` is the series with the days that must not serve as a baseline blanked out. */
export function baselineBefore(normal: DailyValues, model: SeriesModel, start: number): Baseline | null {
  const { weekday } = model;
  let [total, weight, days, daySum] = [0, 0, 0, 0];
  for (let day = start - 1; day >= 0 && days < BASELINE_DAYS; day--) {
    if (normal[day] === null) continue;
    total += normal[day]!;
    weight += weekday[day % 7]!;
    daySum += day;
    days++;
  }
  if (days < MIN_BASELINE_DAYS) return null;
  const [level, centre, trend] = [total / weight, daySum / days, trendAt(normal, model, start)];
  return {
    level,
    days,
    centre,
    expectedOn: (day) => level * weekday[day % 7]! * Math.exp(trend * Math.min(day - centre, MAX_TREND_DAYS)),
  };
}
