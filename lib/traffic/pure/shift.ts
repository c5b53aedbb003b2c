import { atSameLength, dayRatio, deviationsApart, type Compared, type DayCounts } from '@/lib/analysis/figures';

export type TrafficMetric = 'clicks' | 'sessions' | 'views';

export type ShiftMetric = TrafficMetric | 'impressions' | 'keyEvents' | 'aiSessions';

/** How a count moved between two periods. */
export interface Shift {
  current: number;
  previous: number;
  /** Where the periods differ in length. `difference` and `change` are then judged per day. */
  days?: DayCounts;
  /** `previous` at the length of the current period. */
  baseline: number;
  difference: number;
  /** Infinite for growth from nothing. */
  change: number;
  /** Large enough, and far enough beyond chance, to be worth a marketer's attention. */
  isSolid: boolean;
}

/** Below this in both periods, a swing of any size may be one visitor's doing. */
const MIN_SAMPLE: Record<ShiftMetric, number> = {
  clicks: 50,
  sessions: 50,
  views: 100,
  impressions: 1000,
  keyEvents: 20,
  aiSessions: 20,
};

/** Three deviations allow for testing many pages. */
const MIN_DEVIATIONS = 3;

export function shiftBetween(current: number, previous: number, metric: ShiftMetric, days?: DayCounts): Shift {
  const baseline = atSameLength(previous, days);
  const difference = current - baseline;
  const isSolid =
    Math.max(current, baseline) >= MIN_SAMPLE[metric] &&
    deviationsApart(current, previous, dayRatio(days)) >= MIN_DEVIATIONS;
  return {
    current,
    previous,
    days,
    baseline,
    difference,
    change: difference === 0 ? 0 : difference / baseline,
    isSolid,
  };
}

export function shiftOf(figures: Compared, metric: ShiftMetric): Shift | null {
  const [current, previous] = [figures[metric], figures.previous?.[metric] ?? null];
  return current === null || previous === null ? null : shiftBetween(current, previous, metric, figures.days?.[metric]);
}

/** The best measure of traffic that can be compared, with its shift. */
export function trafficShift(
  figures: Compared,
  order: TrafficMetric[] = ['clicks', 'sessions', 'views'],
): (Shift & { metric: TrafficMetric }) | null {
  for (const metric of order) {
    const shift = shiftOf(figures, metric);
    if (shift) return { ...shift, metric };
  }
  return null;
}
