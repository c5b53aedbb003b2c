import type { Compared } from '@/lib/analysis/figures';

export type TrafficMetric = 'clicks' | 'sessions' | 'views';

export type ShiftMetric = TrafficMetric | 'impressions' | 'keyEvents' | 'aiSessions';

/** How a count moved between two periods. */
export interface Shift {
  current: number;
  previous: number;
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

/** The difference of two Poisson counts has their sum as its variance. Three deviations allow for testing many pages. */
const MIN_DEVIATIONS = 3;

export function shiftOf(figures: Compared, metric: ShiftMetric): Shift | null {
  const [current, previous] = [figures[metric], figures.previous?.[metric] ?? null];
  if (current === null || previous === null) return null;
  const difference = current - previous;
  const isSolid =
    Math.max(current, previous) >= MIN_SAMPLE[metric] &&
    Math.abs(difference) >= MIN_DEVIATIONS * Math.sqrt(current + previous);
  return { current, previous, difference, change: difference === 0 ? 0 : difference / previous, isSolid };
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
