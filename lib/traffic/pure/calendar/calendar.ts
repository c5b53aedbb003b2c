import { addDays, dayNumber, daysOf, overlaps, type Period } from '@/lib/analysis/periods';

export interface PublicHoliday {
  date: string;
  name: string;
  /** A half day, or one that only some take off. */
  isPartial: boolean;
}

/**
 * `bridge` is a working day that many take off, `weekend` lies beside a holiday, and `lull` is any day of the weeks
 * around Christmas and New Year.
 */
export type DayKind = 'holiday' | 'bridge' | 'weekend' | 'lull';

/** An unbroken run of days on which people may not search as usual. */
export interface Holiday extends Period {
  name: string;
}

export interface Calendar {
  /** Null where it is not known. Only the year-end is marked then. */
  country: string | null;
  kinds: Map<string, DayKind>;
  /** Oldest first. */
  holidays: Holiday[];
}

export interface CountryDays {
  country: string | null;
  publicHolidays: PublicHoliday[];
  /** Monday is 1 and Sunday is 7. */
  weekend: number[];
  /** Its daytime is still the day before in California, by whose clock Search Console counts. */
  isDayAhead: boolean;
}

const YEAR_END = 'the year-end holidays';
const LULL = { start: '12-20', end: '01-04' };
/** So many working days between two holidays are taken off too. Between a holiday and a weekend, only one is. */
const MAX_BRIDGE_DAYS = 3;

/** Day 0 was a Thursday. */
const weekdayOf = (date: string): number => ((dayNumber(date) + 3) % 7) + 1;

const isInLull = (date: string): boolean => date.slice(5) >= LULL.start || date.slice(5) <= LULL.end;

/** Neighbouring days that agree on something. */
function runsOf(days: string[], test: (day: string) => boolean): string[][] {
  const runs: string[][] = [];
  days.forEach((day, index) => {
    if (index > 0 && test(day) === test(days[index - 1]!)) runs.at(-1)!.push(day);
    else runs.push([day]);
  });
  return runs;
}

function markDays(days: string[], { country, publicHolidays, weekend }: CountryDays): Map<string, DayKind> {
  const kinds = new Map<string, DayKind>();
  const isWeekend = (day: string): boolean => weekend.includes(weekdayOf(day));
  for (const { date, isPartial } of publicHolidays)
    if (kinds.get(date) !== 'holiday') kinds.set(date, isPartial ? 'bridge' : 'holiday');
  const keepsYearEnd = !country || publicHolidays.some(({ date }) => /-(12-25|01-01)$/.test(date));
  if (keepsYearEnd) for (const day of days.filter(isInLull)) kinds.set(day, 'lull');

  const isOff = (day: string): boolean => isWeekend(day) || (kinds.get(day) ?? 'bridge') !== 'bridge';
  const freesWorkday = (run: string[] = []): boolean => run.some((day) => isOff(day) && !isWeekend(day));
  const runs = runsOf(days, isOff);
  const bridges = runs.filter((run, index) => {
    const sides = [runs[index - 1], runs[index + 1]].filter(freesWorkday).length;
    return !isOff(run[0]!) && (run.length === 1 ? sides > 0 : run.length <= MAX_BRIDGE_DAYS && sides === 2);
  });
  for (const day of bridges.flat()) kinds.set(day, 'bridge');

  for (const run of runsOf(days, (day) => isWeekend(day) || kinds.has(day)))
    if (run.some((day) => kinds.has(day) && !isWeekend(day)))
      for (const day of run) if (!kinds.has(day)) kinds.set(day, 'weekend');
  return kinds;
}

const byStrength: DayKind[] = ['lull', 'holiday', 'bridge', 'weekend'];

/** A day off there falls on two of Google's days. */
function withDaysBefore(kinds: Map<string, DayKind>): Map<string, DayKind> {
  const widened = new Map(kinds);
  for (const [day, kind] of kinds) {
    const before = addDays(day, -1);
    widened.set(
      before,
      byStrength.find((strongest) => strongest === kind || strongest === kinds.get(before))!,
    );
  }
  return widened;
}

function nameOf(run: string[], { publicHolidays }: CountryDays, kinds: Map<string, DayKind>): string {
  if (run.some((day) => kinds.get(day) === 'lull')) return YEAR_END;
  const names = [...new Set(run.flatMap((day) => publicHolidays.find(({ date }) => date === day)?.name ?? []))];
  return names.length > 2 ? `${names[0]} to ${names.at(-1)}` : names.join(' and ');
}

/** A country's holidays in a span, with the days around them. */
export function buildCalendar(span: Period, given: CountryDays): Calendar {
  const days = daysOf({ start: addDays(span.start, -7), end: addDays(span.end, 7) });
  const local = markDays(days, given);
  const kinds = given.isDayAhead ? withDaysBefore(local) : local;
  const holidays = runsOf(days, (day) => kinds.has(day))
    .filter((run) => kinds.has(run[0]!))
    .map((run) => ({ name: nameOf(run, given, kinds), start: run[0]!, end: run.at(-1)! }));
  return { country: given.country, kinds, holidays };
}

/** Each is whole, so it may reach outside the period. */
export function holidaysIn({ holidays }: Calendar, period: Period): Holiday[] {
  return holidays.filter((holiday) => overlaps(holiday, period));
}
