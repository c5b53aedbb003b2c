import type { Moment } from './values/dates';

/** Whether a column of moments names hours. A spreadsheet adds the same time to every day, which makes it no such one. */
export function namesHours(moments: Moment[], hasHourColumn: boolean): boolean {
  const hours = new Set(moments.map(({ hour }) => hour ?? 0));
  const days = new Set(moments.map(({ start }) => start));
  return hours.size > 1 && (hasHourColumn || days.size < moments.length);
}

/**
 * Whether hours add up to days. GA4 reports on whole days and leaves out the hours without a visit. Search Console lists
 * every hour, but of "the last 24", so there the first and the last day must be seen to be whole.
 */
export function coversWholeDays(moments: Moment[], isOfVisits: boolean, hasStatedDays: boolean): boolean {
  const stamps = moments.map(({ start, hour = 0 }) => `${start} ${String(hour).padStart(2, '0')}`).sort();
  const dayCount = new Set(moments.map(({ start }) => start)).size;
  const isRound = stamps[0]!.endsWith(' 00') && stamps.at(-1)!.endsWith(' 23');
  return isOfVisits ? hasStatedDays || isRound || dayCount > 2 : isRound && dayCount > 1;
}
