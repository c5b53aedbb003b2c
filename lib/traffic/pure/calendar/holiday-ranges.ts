// How far each day off may move a series before the holiday stops being an explanation. Days are indexes into it.
import { addDays, dayNumber, lengthInDays } from '@/lib/analysis/periods';
import { sum } from '@/lib/analysis/statistics';
import type { DailySeries } from '../anomalies/daily-series';
import type { DailyValues } from '../anomalies/series-model';
import { holidaysIn, type Calendar, type DayKind, type Holiday } from './calendar';

/** Multiples of what the day would have been without the holiday. */
interface Range {
  low: number;
  high: number;
}

export interface HolidayRange {
  possible: Range;
  /** The narrower range that most holidays keep to. */
  usual: Range;
}

export interface HolidaySeries extends DailySeries {
  /** The values with every day off blanked out. */
  ordinary: DailyValues;
  /** Each day's usual share of its week, by its index modulo 7. */
  weekday: number[];
}

/** The ordinary days on each side of a holiday that say what it would have been, and how far they are looked for. */
const REFERENCE_DAYS = 14;
export const REFERENCE_REACH = 28;
const MIN_REFERENCE_DAYS = 2;
/** A series has come back when it is at this share of its level before. */
const RECOVERED = 0.8;
/** No lull leaves less than this. A site that gets less is down. */
const DEEPEST_LULL = 0.15;
/** A holiday may go down to this share of its depth last year. */
const OF_LAST_YEAR = 0.6;
/** Easter moves by up to five weeks. */
const FEAST_MOVES_DAYS = 40;

export function ordinaryValues({ start, values }: DailySeries, { kinds }: Calendar): DailyValues {
  return values.map((value, day) => (kinds.has(addDays(start, day)) ? null : value));
}

/** The days of a holiday that have a value. */
export function knownDays({ start, values }: DailySeries, holiday: Holiday): number[] {
  const first = dayNumber(holiday.start) - dayNumber(start);
  return Array.from({ length: lengthInDays(holiday) }, (_, day) => first + day).filter(
    (day) => typeof values[day] === 'number',
  );
}

function levelOn({ values, weekday }: HolidaySeries, days: number[]): number {
  return sum(days.map((day) => values[day]!)) / sum(days.map((day) => weekday[day % 7]!));
}

/** The level of the ordinary days on each side of a holiday, where there are any. */
export function levelsAround(series: HolidaySeries, holiday: Holiday): [before: number | null, after: number | null] {
  const beside = (edge: string, side: -1 | 1): number | null => {
    const from = dayNumber(edge) - dayNumber(series.start);
    const days = Array.from({ length: REFERENCE_REACH }, (_, distance) => from + side * (distance + 1))
      .filter((day) => typeof series.ordinary[day] === 'number')
      .slice(0, REFERENCE_DAYS);
    return days.length < MIN_REFERENCE_DAYS ? null : levelOn(series, days);
  };
  return [beside(holiday.start, -1), beside(holiday.end, 1)];
}

/** The site's weekends tell: one that halves on Sundays usually halves on a holiday, and may well fall further. */
function rangeByWeekends(kind: DayKind, share: number, weekday: number[]): HolidayRange {
  const [quietest, busiest] = [Math.min(...weekday), Math.max(...weekday)];
  const [down, up] = [quietest / share, busiest / share];
  const lull = { low: Math.max(DEEPEST_LULL, (0.5 * quietest) / busiest), high: 1.3 * up };
  return {
    holiday: { usual: { low: 0.9 * down, high: up }, possible: { low: 0.45 * down, high: 1.3 * up } },
    bridge: { usual: { low: Math.sqrt(down), high: Math.sqrt(up) }, possible: { low: 0.65 * down, high: 1.15 * up } },
    weekend: { usual: { low: 1, high: 1 }, possible: { low: 0.6, high: 1.3 } },
    lull: { usual: lull, possible: lull },
  }[kind];
}

/** What the same holiday left of its three worst days a year before, wherever it fell then. */
function depthLastYear(series: HolidaySeries, calendar: Calendar, { name, start }: Holiday): number | null {
  const around = { start: addDays(start, -365 - FEAST_MOVES_DAYS), end: addDays(start, -365 + FEAST_MOVES_DAYS) };
  const same = holidaysIn(calendar, around).find((other) => other.name.includes(name) || name.includes(other.name));
  if (!same) return null;
  const days = knownDays(series, same);
  const level = Math.min(...levelsAround(series, same).filter((known) => known !== null));
  if (days.length < lengthInDays(same) || !level || level === Infinity) return null;
  const runs = days.slice(0, Math.max(1, days.length - 2)).map((_, first) => days.slice(first, first + 3));
  return Math.min(1, ...runs.map((run) => levelOn(series, run) / level));
}

/** None for an ordinary day, nor for one of `unexcused`: the dates on which something else is known to be wrong. */
export function holidayRanges(
  series: HolidaySeries,
  calendar: Calendar,
  unexcused: ReadonlySet<string> = new Set(),
): (HolidayRange | undefined)[] {
  const { start, values, weekday } = series;
  const ranges = Array<HolidayRange | undefined>(values.length).fill(undefined);
  for (const holiday of holidaysIn(calendar, { start, end: addDays(start, values.length - 1) })) {
    const [before, after] = levelsAround(series, holiday);
    const hasRecovered = after !== null && after >= (before ?? 0) * RECOVERED;
    const depth = depthLastYear(series, calendar, holiday);
    const known = depth === null ? null : Math.max(DEEPEST_LULL, depth * OF_LAST_YEAR);
    for (const day of knownDays(series, holiday)) {
      if (unexcused.has(addDays(start, day))) continue;
      const kind = calendar.kinds.get(addDays(start, day))!;
      const { usual, possible } = rangeByWeekends(kind, weekday[day % 7]!, weekday);
      // Lulls differ most from site to site, so last year's, or an end on time, says more than the weekends do.
      const low =
        kind === 'lull' ? (known ?? (hasRecovered ? DEEPEST_LULL : possible.low)) : Math.min(possible.low, known ?? 1);
      ranges[day] = { possible: { ...possible, low }, usual: kind === 'lull' ? { ...usual, low } : usual };
    }
  }
  return ranges;
}
