import type { Part } from '@/lib/analysis/chart-points';
import { formatDate } from '@/lib/analysis/format';
import type { Interval } from '@/lib/analysis/intervals';
import { dayNumber, isDay, type Period } from '@/lib/analysis/periods';
import type { DayValues } from './drawing';
import type { Range } from './scales';

/** Where a day, a week or a month stands on the axis, and what it is called there. */
export function stepOf(
  period: Period & { part?: Part },
  interval: Interval,
): Pick<DayValues, 'day' | 'span' | 'tick' | 'isPart'> {
  const [first, last] = [dayNumber(period.start), dayNumber(period.end)];
  if (interval === 'day' && isDay(period)) return { day: first };
  return {
    day: (first + last) / 2,
    span: [first - 0.5, last + 0.5],
    tick: interval === 'month' ? formatDate(period.start).replace(/^\d+ /, '') : undefined,
    isPart: period.part !== undefined,
  };
}

export function daysSpanned(steps: DayValues[]): Range {
  const [first, last] = [steps[0]!, steps.at(-1)!];
  return [first.span?.[0] ?? first.day, last.span?.[1] ?? last.day];
}

export function partText({ days, wholeDays }: Part): string {
  return `Only ${days} of ${wholeDays} days, drawn at the pace of all ${wholeDays}`;
}
