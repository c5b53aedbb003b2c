import { dayNumber, lengthInDays, type Period } from '@/lib/analysis/periods';
import type { DailyValues } from './series-model';

export const watchedMetrics = ['clicks', 'impressions', 'sessions'] as const;

export type WatchedMetric = (typeof watchedMetrics)[number];

export type DailyFigures = Period & Partial<Record<WatchedMetric | 'position', number | null>>;

export interface DailySeries {
  start: string;
  values: DailyValues;
}

/** Longer rows, such as weeks, are left out. */
export function seriesOf(rows: DailyFigures[], metric: WatchedMetric): DailySeries | null {
  const days = rows
    .filter((row) => row.start === row.end && typeof row[metric] === 'number')
    .sort((a, b) => a.start.localeCompare(b.start));
  if (!days[0]) return null;
  const start = days[0].start;
  const values = Array<number | null>(lengthInDays({ start, end: days.at(-1)!.end })).fill(null);
  for (const day of days) values[dayNumber(day.start) - dayNumber(start)] = day[metric]!;
  return { start, values };
}
