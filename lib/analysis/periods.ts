/** Inclusive days, as YYYY-MM-DD. Such dates sort as text. */
export interface Period {
  start: string;
  end: string;
}

export type Comparison = 'previous' | 'year';

export const ALL_TIME: Period = { start: '2000-01-01', end: '2099-12-31' };

const DAY_MS = 86_400_000;

export function dayNumber(date: string): number {
  return Date.parse(date) / DAY_MS;
}

export function dateOfDay(day: number): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

export function addDays(date: string, days: number): string {
  return dateOfDay(dayNumber(date) + days);
}

export function lengthInDays({ start, end }: Period): number {
  return dayNumber(end) - dayNumber(start) + 1;
}

export function daysEnding(end: string, days: number): Period {
  return { start: addDays(end, 1 - days), end };
}

export function daysOf(period: Period): string[] {
  return Array.from({ length: lengthInDays(period) }, (_, index) => addDays(period.start, index));
}

export function contains(outer: Period, inner: Period): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlaps(a: Period, b: Period): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function samePeriod(a: Period, b: Period): boolean {
  return a.start === b.start && a.end === b.end;
}

/** The period to compare with: equally long, starting on the same weekday, and never overlapping. */
export function comparedPeriod(period: Period, comparison: Comparison): Period {
  const step = comparison === 'year' ? 364 : 7;
  const shift = Math.ceil(lengthInDays(period) / step) * step;
  return { start: addDays(period.start, -shift), end: addDays(period.end, -shift) };
}
