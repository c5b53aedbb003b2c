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
  // Planning a year asks this of thousands of single days, and parsing a date is slow.
  return start === end ? 1 : dayNumber(end) - dayNumber(start) + 1;
}

export function daysEnding(end: string, days: number): Period {
  return { start: addDays(end, 1 - days), end };
}

export function daysOf(period: Period): string[] {
  return Array.from({ length: lengthInDays(period) }, (_, index) => addDays(period.start, index));
}

/** For sorting. `localeCompare` gives the same order, and takes far longer over a site's thousands of days. */
export const compareDates = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

export function contains(outer: Period, inner: Period): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

export function overlaps(a: Period, b: Period): boolean {
  return a.start <= b.end && b.start <= a.end;
}

export function samePeriod(a: Period, b: Period): boolean {
  return a.start === b.start && a.end === b.end;
}

export function isDay({ start, end }: Period): boolean {
  return start === end;
}

/** How many of a period's days may be missing before it stops standing for itself: a fifth, and two weeks at most. */
export function fewMissingDays(period: Period): number {
  return Math.min(14, Math.floor(lengthInDays(period) / 5));
}

/** Months since the year 0. */
function monthNumber(date: string): number {
  return Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1;
}

function months(first: number, count: number): Period {
  // Unlike Date.UTC, this takes years under 100 as they are.
  const dayOf = (month: number, day: number): string => dateOfDay(new Date(0).setUTCFullYear(0, month, day) / DAY_MS);
  return { start: dayOf(first, 1), end: dayOf(first + count, 0) };
}

/** How many calendar months a period is, or 0 where it does not begin and end with one. */
export function wholeMonths(period: Period): number {
  const count = monthNumber(period.end) - monthNumber(period.start) + 1;
  return samePeriod(months(monthNumber(period.start), count), period) ? count : 0;
}

/** A period of whole months, moved by so many. */
export function addMonths(period: Period, count: number): Period {
  return months(monthNumber(period.start) + count, wholeMonths(period));
}

/** The last calendar month (1), quarter (3) or year (12) that is over by the end of a day. */
export function lastWhole(size: 1 | 3 | 12, day: string): Period {
  return months((Math.floor(monthNumber(addDays(day, 1)) / size) - 1) * size, size);
}

/** An equally long run that starts on the same weekday, and never overlaps. A year is 364 days. */
export function sameWeekdaysBefore(period: Period, comparison: Comparison): Period {
  const step = comparison === 'year' ? 364 : 7;
  const shift = Math.ceil(lengthInDays(period) / step) * step;
  return { start: addDays(period.start, -shift), end: addDays(period.end, -shift) };
}

/** The period to compare with: calendar months for calendar months, and otherwise a run on the same weekdays. */
export function comparedPeriod(period: Period, comparison: Comparison): Period {
  const count = wholeMonths(period);
  if (count === 0) return sameWeekdaysBefore(period, comparison);
  return addMonths(period, comparison === 'year' ? -Math.ceil(count / 12) * 12 : -count);
}

/** Whether the earlier period is the same time of the year before, give or take a week, and not simply the one before. */
export function isYearApart(period: Period, earlier: Period): boolean {
  const shift = dayNumber(period.start) - dayNumber(earlier.start);
  return Math.abs(shift - 365) <= 7 && lengthInDays(period) < shift - 7;
}

/** What to ask for to have these two periods compared again. */
export function comparisonBetween(period: Period, earlier: Period): Comparison {
  const isOnlyByYear =
    samePeriod(earlier, comparedPeriod(period, 'year')) && !samePeriod(earlier, comparedPeriod(period, 'previous'));
  return isOnlyByYear || isYearApart(period, earlier) ? 'year' : 'previous';
}
