import { addDays, type Period } from '@/lib/analysis/periods';
import { monthNamed } from '../languages/vocabulary';
import type { DateOrder } from '../types';

/** A day or a run of days, with the hour where one was written. */
export interface Moment extends Period {
  hour?: number;
}

export const SERIAL_EPOCH = '1899-12-30';

const TIME = /(?:T|,? )(\d{1,2}):\d\d(?::\d\d(?:\.\d+)?)? ?([ap]m)? ?(?:Z|UTC|[+-]\d\d:?\d\d)?$/i;
const YEAR_FIRST = /^(\d{4})(?:[-/.年년] ?(\d{1,2})[-/.月월] ?(\d{1,2})[.日일]?|(\d\d)(\d\d)(?:\.0+)?)$/;
const YEAR_LAST = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d\d)$/;
const MONTH_ALONE = /^(\d{4})[-/|年]?(\d\d|\d(?=月))月?$/;

function calendarDay(year: number, month: number, day: number): string | null {
  const fullYear = year < 100 ? 2000 + year : year;
  const date = new Date(Date.UTC(fullYear, month - 1, day));
  const isReal = date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return isReal && fullYear >= 2000 && fullYear < 2100 ? date.toISOString().slice(0, 10) : null;
}

function oneDay(day: string | null, hour?: number): Moment | null {
  return day ? { start: day, end: day, hour } : null;
}

function wholeMonth(year: number, month: number): Moment | null {
  const start = calendarDay(year, month, 1);
  return start ? { start, end: addDays(`${addDays(start, 31).slice(0, 8)}01`, -1) } : null;
}

/** `9 Mar 2026`, `Mar 9, 2026`, `Monday, March 9th, 2026`, `9 de março de 2026`, `09-Mar-26`, `March 2026`. */
function withMonthName(text: string): Moment | null {
  const numbers = text.match(/\d+/g) ?? [];
  const names = text.match(/[\p{L}\p{M}]{3,}/gu) ?? [];
  if (numbers.length === 0 || numbers.length > 2 || names.length > 3) return null;
  // From the right, since a weekday comes first and may look like a month.
  const month = names.map(monthNamed).findLast(Boolean);
  if (!month) return null;
  const [first, second] = numbers.map(Number) as [number, number?];
  if (second === undefined) return first >= 2000 && names.length === 1 ? wholeMonth(first, month) : null;
  return oneDay(first >= 2000 ? calendarDay(first, month, second) : calendarDay(second, month, first));
}

function parseDay(text: string, order: DateOrder): Moment | null {
  // A spreadsheet takes GA4's 20260331 for a number, and may group it as one.
  let match = YEAR_FIRST.exec(text.replace(/^(20)([,. ])(\d{3})\2(\d{3})$/, '$1$3$4'));
  if (match) return oneDay(calendarDay(+match[1]!, +(match[2] ?? match[4])!, +(match[3] ?? match[5])!));
  if ((match = YEAR_LAST.exec(text))) {
    // Nobody who writes dates with points puts the month first.
    const [day, month] = order === 'dmy' || match[2] === '.' ? [match[1], match[3]] : [match[3], match[1]];
    return oneDay(calendarDay(+match[4]!, +month!, +day!));
  }
  if ((match = MONTH_ALONE.exec(text))) return wholeMonth(+match[1]!, +match[2]!);
  return /\p{L}{3}/u.test(text) ? withMonthName(text) : null;
}

function parseSingle(text: string, order: DateOrder, epoch: string): Moment | null {
  if (/^\d{5}(?:[.,]\d+)?$/.test(text)) {
    const hours = Math.round(Number(text.replace(',', '.')) * 24 * 60) / 60;
    const day = addDays(epoch, Math.floor(hours / 24));
    return day >= '2000' && day < '2100' ? oneDay(day, Math.floor(hours % 24)) : null;
  }
  const [, compactDay, compactHour] =
    /^(\d{8})([01]\d|2[0-3])(?:\.0+)?$/.exec(text.replace(/^2([,. ])(\d{3})\1(\d{3})\1(\d{3})$/, '2$2$3$4')) ?? [];
  if (compactDay) return oneDay(parseDay(compactDay, order)?.start ?? null, Number(compactHour));
  const time = TIME.exec(text);
  const day = parseDay(time ? text.slice(0, time.index) : text, order);
  if (!day || !time) return day;
  const hour = time[2] ? (Number(time[1]) % 12) + (/p/i.test(time[2]) ? 12 : 0) : Number(time[1]);
  return { ...day, hour };
}

/** A date, a month or a range in any usual spelling, Excel serials included. Null for anything else. */
export function parseMoment(cell: string, order: DateOrder, epoch = SERIAL_EPOCH): Moment | null {
  if (cell.length > 80) return null;
  const text = cell.normalize('NFKC').replace(/\s+/g, ' ').trim();
  const single = parseSingle(text, order, epoch);
  if (single) return single;
  for (const dash of text.matchAll(/ ?[-–—~〜] ?| to /g)) {
    const from = parseDay(text.slice(0, dash.index), order);
    const to = from && parseDay(text.slice(dash.index + dash[0].length), order);
    if (from && to && from.start <= to.end) return { start: from.start, end: to.end };
  }
  return null;
}

export function isDate(cell: string): boolean {
  return parseMoment(cell, 'dmy') !== null || parseMoment(cell, 'mdy') !== null;
}
