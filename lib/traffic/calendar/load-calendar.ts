// The holidays are those of date-holidays, whose data is CC BY-SA 4.0. It is large, so it is loaded on first use.
import type { HolidaysTypes } from 'date-holidays';
import { IANAZone } from 'luxon';
import { addDays, daysOf, type Period } from '@/lib/analysis/periods';
import { clamp } from '@/lib/analysis/statistics';
import { buildCalendar, type Calendar, type PublicHoliday } from '@/lib/traffic/pure/calendar/calendar';

const DAY_MS = 86_400_000;
/** From this far east of Greenwich, much of the working day is over before midnight in California. */
const DAY_AHEAD_MINUTES = 5 * 60;
const options: HolidaysTypes.Options = { languages: ['en'], types: ['public', 'bank', 'optional'] };
/** Some calendars cannot be worked out for any year that a file may name. */
const YEARS = { first: 2000, last: 2075 };

/** Days on which a country stops by custom, which the law does not list. */
const customs: Record<string, { name: string; start: string; end: string }> = {
  JP: { name: 'Obon', start: '08-13', end: '08-16' },
};

function daysOfHoliday({ date, start, end, name, type, rule }: HolidaysTypes.Holiday): PublicHoliday[] {
  const length = (end.getTime() - start.getTime()) / DAY_MS;
  return Array.from({ length: Math.max(1, Math.round(length)) }, (_, day) => ({
    date: addDays(date.slice(0, 10), day),
    // From Maundy Thursday to Easter Monday.
    name: /^(easter|orthodox)( -[123]| 1)?$/.test(rule) ? 'Easter' : name.replace(/ \(substitute day\)$/, ''),
    isPartial: type === 'optional' || length < 0.9,
  }));
}

/** The nation's own, and those that at least half of its states keep, such as the UK's summer bank holiday. */
async function readHolidays(country: string, year: number): Promise<PublicHoliday[]> {
  const { default: Holidays } = await import('date-holidays');
  const daysIn = (state?: string): PublicHoliday[] =>
    new Holidays({ country, state }, options).getHolidays(year).flatMap(daysOfHoliday);
  const states = Object.keys(new Holidays().getStates(country) ?? {});
  const regional = states.flatMap((state) => [...new Map(daysIn(state).map((day) => [day.date, day])).values()]);
  const widelyKept = [...Map.groupBy(regional, ({ date }) => date).values()]
    .filter((keptBy) => keptBy.length >= states.length / 2)
    .map((keptBy) => {
      const commonest = [...Map.groupBy(keptBy, ({ name }) => name).values()].sort((a, b) => b.length - a.length)[0]!;
      return commonest.length > keptBy.length / 2 ? commonest[0]! : { ...keptBy[0]!, name: 'regional holidays' };
    });
  const custom = customs[country];
  const customary = custom ? daysOf({ start: `${year}-${custom.start}`, end: `${year}-${custom.end}` }) : [];
  return [...daysIn(), ...widelyKept, ...customary.map((date) => ({ date, name: custom!.name, isPartial: false }))];
}

const read = new Map<string, Promise<PublicHoliday[]>>();

function holidaysOf(country: string, year: number): Promise<PublicHoliday[]> {
  const key = `${country} ${year}`;
  if (!read.has(key)) read.set(key, readHolidays(country, year));
  return read.get(key)!;
}

function weekendOf(country: string | null): number[] {
  const locale = new Intl.Locale('und', { region: country ?? '001' });
  return (locale as Intl.Locale & { getWeekInfo: () => { weekend: number[] } }).getWeekInfo().weekend;
}

async function isDayAhead(country: string): Promise<boolean> {
  const { default: Holidays } = await import('date-holidays');
  const [zone = 'UTC'] = new Holidays(country).getTimezones();
  return IANAZone.create(zone).offset(Date.UTC(2025, 0, 1)) >= DAY_AHEAD_MINUTES;
}

/** The calendar of the whole years that some periods span. With no country, or one without data, it holds the year-end. */
export async function loadCalendar(country: string | null, periods: Period[]): Promise<Calendar> {
  const yearOf = (date: string): number => clamp(Number(date.slice(0, 4)), YEARS.first, YEARS.last);
  // The year-end reaches into the years on both sides.
  const first = periods.reduce((year, { start }) => Math.min(year, yearOf(start)), YEARS.last) - 1;
  const last = periods.reduce((year, { end }) => Math.max(year, yearOf(end)), first) + 1;
  const years = Array.from({ length: last - first + 1 }, (_, index) => first + index);
  const publicHolidays = country ? (await Promise.all(years.map((year) => holidaysOf(country, year)))).flat() : [];
  const known = publicHolidays.length > 0 ? country : null;
  return buildCalendar(
    { start: `${first}-01-01`, end: `${last}-12-31` },
    {
      country: known,
      publicHolidays,
      weekend: weekendOf(country),
      isDayAhead: known !== null && (await isDayAhead(known)),
    },
  );
}
