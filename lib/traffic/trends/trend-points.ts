import { z } from 'zod';
import { figuresOf, totalOf, type Figures, type Sums } from '@/lib/analysis/figures';
import { intervals, runsOf, type Interval } from '@/lib/analysis/intervals';
import { outcomes } from '@/lib/analysis/outcomes';
import { lengthInDays, type Period } from '@/lib/analysis/periods';
import { sum } from '@/lib/analysis/statistics';
import type { TrendRow } from '@/lib/analysis/trend-rows';

export const intervalField = z
  .enum(intervals, 'must be day, week or month')
  .default('day')
  .describe('Weeks run from Monday to Sunday. An export’s own weeks or months stay as they are.');

/** A day, a week or a month. */
export interface TrendPoint extends Period, Figures {
  /** By week or month: whether some figure lacks days of it, so that its count is lower than a whole one’s. */
  isPartial?: boolean;
  /** By week or month: the days behind the search figures, and behind GA4’s. */
  storedDays?: Record<'search' | 'visits', number>;
}

/** Rates come from each interval's sums. */
export function trendPoints(trend: TrendRow[], interval: Interval = 'day'): TrendPoint[] {
  if (interval === 'day') return trend.map((row) => ({ start: row.start, end: row.end, ...figuresOf(totalOf([row])) }));
  const daysWith = (rows: TrendRow[], names: (keyof Sums)[]): number =>
    sum(rows.filter((row) => names.some((name) => typeof row[name] === 'number')).map(lengthInDays));
  return runsOf(trend, interval).map(({ start, end, whole, rows }) => {
    const days = { search: daysWith(rows, ['clicks', 'impressions']), visits: daysWith(rows, ['sessions', 'views']) };
    const isPartial = Object.values(days).some((count) => count > 0 && count < lengthInDays(whole));
    // Sales of only some of the days would read as a fall.
    const sums = totalOf(rows);
    for (const outcome of outcomes) if (daysWith(rows, [outcome]) < daysWith(rows, ['sessions'])) sums[outcome] = null;
    return { start, end, ...figuresOf(sums), isPartial, storedDays: days };
  });
}
