import { mean, median, robustDeviation, sum } from '@/lib/analysis/statistics';

/** One value a day, in order. Null is a day that is not known. */
export type DailyValues = (number | null)[];

/** How a series normally behaves. Variances are of logarithms, so they are relative. */
export interface SeriesModel {
  /** Each day's usual share of its week, by its index modulo 7, averaging 1. */
  weekday: number[];
  /** Day-to-day noise at a level: the series' own, and never less than counting alone gives. */
  noiseAt: (level: number) => number;
  /** How far the level may wander in a day. This is what makes a slow change unremarkable. */
  drift: number;
  /** The wander that this series alone has shown. */
  ownDrift: number;
}

// A few months say little about how a level wanders, so the estimate leans on what is usual for search traffic.
const USUAL_WEEKLY_WANDER = 0.07;
const USUAL_WANDER_WEEKS = 30;

/** Two neighbouring weekly means of a random walk differ by two thirds of a week's drift. */
const DRIFT_DAYS_BETWEEN_WEEKS = (7 * 2) / 3;

export const logOf = (value: number): number => Math.log(value + 0.5);

export function known(values: DailyValues): number[] {
  return values.filter((value) => value !== null);
}

/** The mean of the seven days around each day, where all seven are known. */
function weeklyLevels(values: DailyValues): DailyValues {
  return values.map((_, day) => {
    const week = day >= 3 ? known(values.slice(day - 3, day + 4)) : [];
    return week.length === 7 ? mean(week) : null;
  });
}

function weekdayShares(values: DailyValues, levels: DailyValues): number[] {
  const shares = Array.from({ length: 7 }, (_, weekday) => {
    const ratios = values
      .flatMap((value, day) => (day % 7 === weekday && value !== null && levels[day] ? value / levels[day] : []))
      .sort((a, b) => a - b);
    // Trimmed, not the median, which is zero for a small site.
    const trim = Math.round(ratios.length * 0.15);
    return ratios.length >= 3 ? Math.max(0.02, mean(ratios.slice(trim, ratios.length - trim))) : 1;
  });
  return shares.map((share) => (share * 7) / sum(shares));
}

/** From the steps between neighbouring days, in square roots, which keep days of zero usable. */
function dailyNoise(values: DailyValues, levels: DailyValues, weekday: number[]): number {
  const steps = levels.flatMap((level, day) => {
    const scaled = (at: number): number => 2 * Math.sqrt((values[at]! + 0.375) / (weekday[at % 7]! * level! + 0.375));
    return level ? scaled(day) - scaled(day - 1) : [];
  });
  return steps.length > 0 ? robustDeviation(steps, 0) ** 2 / 2 : 0;
}

export function fitSeries(values: DailyValues): SeriesModel {
  const levels = weeklyLevels(values);
  const weekday = weekdayShares(values, levels);
  const typical = median(known(levels).filter(Boolean)) || 0.5;
  const beyondCounting = Math.max(0, dailyNoise(values, levels, weekday) - 1 / typical);
  const noiseAt = (level: number): number => beyondCounting + 1 / Math.max(level, 0.05);

  const weekSteps = levels.flatMap((level, day) =>
    level !== null && typeof levels[day - 7] === 'number' ? logOf(level) - logOf(levels[day - 7]!) : [],
  );
  const weeks = weekSteps.length / 7;
  const own = weeks > 0 ? Math.max(0, robustDeviation(weekSteps) ** 2 - (2 * noiseAt(typical)) / 7) : 0;
  const blended = (weeks * own + USUAL_WANDER_WEEKS * USUAL_WEEKLY_WANDER ** 2) / (weeks + USUAL_WANDER_WEEKS);
  return { weekday, noiseAt, drift: blended / DRIFT_DAYS_BETWEEN_WEEKS, ownDrift: own / DRIFT_DAYS_BETWEEN_WEEKS };
}
