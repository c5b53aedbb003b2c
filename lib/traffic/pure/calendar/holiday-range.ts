import type { DayKind } from './calendar';

/** What a day can be, as multiples of what it would have been without the holiday. */
export interface HolidayRange {
  low: number;
  high: number;
}

/** No holiday takes more than this leaves. A site that gets less is down. */
export const DEEPEST_LULL = 0.15;

/**
 * How far a day off can move a site. Its own weekends tell: one that halves on Sundays may halve on a holiday, and a
 * little more. `weekday` holds each day's usual share of the week, and `share` is this day's.
 */
export function holidayRange(kind: DayKind, share: number, weekday: number[]): HolidayRange {
  const [quietest, busiest] = [Math.min(...weekday), Math.max(...weekday)];
  const [down, up] = [quietest / share, busiest / share];
  switch (kind) {
    case 'holiday':
      return { low: 0.65 * down, high: 1.3 * up };
    case 'bridge':
      return { low: 0.85 * down, high: 1.15 * up };
    case 'weekend':
      return { low: 0.75, high: 1.3 };
    case 'lull':
      return { low: Math.max(DEEPEST_LULL, (0.5 * quietest) / busiest), high: 1.3 * up };
  }
}
