import { addDays, dayNumber, daysOf, isDay, lastWhole, type Period } from './periods';
import { sum } from './statistics';

export const intervals = ['day', 'week', 'month'] as const;

export type Interval = (typeof intervals)[number];

/** What an address asks for. Anything else is by day. */
export function intervalOf(given: string | null | undefined): Interval {
  return intervals.find((interval) => interval === given) ?? 'day';
}

/** From 0 for Monday. Day 0 was a Thursday. */
const weekdayOf = (day: string): number => (((dayNumber(day) + 3) % 7) + 7) % 7;

/** The week from Monday to Sunday, or the calendar month, that holds a day. */
export function intervalAround(day: string, interval: Interval): Period {
  if (interval === 'day') return { start: day, end: day };
  if (interval === 'month') return lastWhole(1, addDays(`${day.slice(0, 8)}01`, 30));
  const start = addDays(day, -weekdayOf(day));
  return { start, end: addDays(start, 6) };
}

/** From its first row to its last, which may be less than the `whole` week or month. */
export interface Run<Row> extends Period {
  whole: Period;
  rows: Row[];
}

/** Joins days that are in order. An export's own weeks or months are never split or joined, so each stays alone. */
export function runsOf<Row extends Period>(rows: Row[], interval: Interval): Run<Row>[] {
  const wholeOf = (row: Row): Period => (isDay(row) ? intervalAround(row.start, interval) : row);
  const keyOf = (row: Row): string => (isDay(row) ? wholeOf(row).start : row.start + row.end);
  return [...Map.groupBy(rows, keyOf).values()].map((own) => {
    const { start, end } = wholeOf(own[0]!);
    return { start: own[0]!.start, end: own.at(-1)!.end, whole: { start, end }, rows: own };
  });
}

/** What a count over some days is multiplied by to stand for a whole week or month. */
export type Pace = (rows: Period[], whole: Period) => number;

/**
 * Weighs each day by what its weekday usually brings in this series. By the number of days alone, a week that has only
 * its weekend would still look like a fall.
 */
export function paceBy<Row extends Period>(series: Row[], countOf: (row: Row) => number): Pace {
  const byWeekday = Map.groupBy(series.filter(isDay), ({ start }) => weekdayOf(start));
  // One more than was counted, so that a weekday without any never divides by zero.
  const usual = new Map(
    [...byWeekday].map(([weekday, own]) => [weekday, (1 + sum(own.map((row) => Math.abs(countOf(row))))) / own.length]),
  );
  const weightOf = (period: Period): number =>
    sum(daysOf(period).map((day) => (usual.size === 7 ? usual.get(weekdayOf(day))! : 1)));
  return (rows, whole) => weightOf(whole) / sum(rows.map(weightOf));
}
