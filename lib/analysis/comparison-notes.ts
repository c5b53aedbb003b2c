import { formatDate, formatPeriod, listOf, plural } from './format';
import type { Pairing } from './imported-periods';
import type { Note } from './notes';
import { isDay, lengthInDays } from './periods';
import { chooseSlices, daysCovered, type Slice } from './slices';
import { standsFor, uncoveredDays, type Window } from './window';

const DAYS_NAMED = 4;

export const EXPORTS_ARE_WHOLE =
  'An exported table covers its whole period and is never split into days; connecting Google gives every day.';

/** Why a window cannot be set against an earlier period, in terms of what is stored of its dataset. */
export function reasonUnmatched(window: Window, { period, previous }: Pairing, stored: Slice[]): string {
  const lacking = lengthInDays(period) - daysCovered(window.slices);
  if (!standsFor({ period, slices: window.slices }))
    return `The period itself lacks ${plural(lacking, 'day')}, which is too many to leave out.`;
  const before = chooseSlices(stored, stored[0]!.dataset, previous);
  if (standsFor({ period: previous, slices: before }))
    return 'The two were not counted alike: only one of them is filtered in this way, or added up from finer rows.';
  const first = stored.map(({ start }) => start).reduce((a, b) => (a < b ? a : b));
  if (previous.start < first) return `The data begins on ${formatDate(first)}.`;
  if (!stored.every(isDay)) return EXPORTS_ARE_WHOLE;
  return `The earlier period lacks ${plural(lengthInDays(previous) - daysCovered(before), 'day')}, which is too many to leave out.`;
}

function missingDaysText(window: Window, subject: string): string | null {
  const { missingDays = [], previous } = window;
  if (!previous || missingDays.length === 0) return null;
  const named = missingDays.slice(0, DAYS_NAMED).map((day) => formatDate(day));
  const more = missingDays.length - named.length;
  const lack = `${subject} lack ${listOf(more > 0 ? [...named, plural(more, 'more day')] : named)}.`;
  const [now, before] = [window, previous].map(({ slices }) => daysCovered(slices));
  const tookCounterparts = uncoveredDays(window).length + uncoveredDays(previous).length > missingDays.length;
  return tookCounterparts
    ? `${lack} Each such day is left out of both periods, so the sums cover ${now} of their ${lengthInDays(window.period)} days.`
    : `${lack} Missing days are left out, so ${plural(now!, 'day')} ${now === 1 ? 'is' : 'are'} compared with ${before}.`;
}

/** What a reader must know about a window's comparison, or about its having none. `subject` is plural. */
export function comparisonNotes(window: Window | undefined, subject: string): Note[] {
  if (!window) return [];
  const { period, slices, previous, unmatched } = window;
  if (unmatched) {
    const message = `${subject} for ${formatPeriod(period)} cannot be compared with ${formatPeriod(unmatched.period)}. ${unmatched.reason}`;
    return [{ code: 'no_comparison', message }];
  }
  if (!previous) return [];
  const notes: Note[] = [];
  const missing = missingDaysText(window, subject);
  if (missing) notes.push({ code: 'partial', message: missing });
  const [now, before] = [daysCovered(slices), daysCovered(previous.slices)];
  if (now !== before) {
    const message = `${formatPeriod(period)} has ${plural(now, 'day')} of data and ${formatPeriod(previous.period)} has ${before}. Sums are shown as they are, and every change in them is judged per day.`;
    notes.push({ code: 'unequal_periods', message });
  }
  return notes;
}
