import { figuresOf, totalOf, type Metric, type Sums } from './figures';
import { contains, isDay, lengthInDays, type Period } from './periods';
import { sum } from './statistics';

/** The known sums of a day, or of an export's week or month. Unlike rates, they can be joined into longer intervals. */
export type TrendRow = Period & Partial<Sums>;

/** Rows as one text, which a page sends several times as fast as an object for each day. */
export type PackedTrend = string;

export function packTrend(rows: TrendRow[]): PackedTrend {
  const names = [...new Set(rows.flatMap(Object.keys))] as (keyof TrendRow)[];
  return JSON.stringify([names, ...rows.map((row) => names.map((name) => row[name]))]);
}

export function unpackTrend(packed: PackedTrend): TrendRow[] {
  const [names, ...rows] = JSON.parse(packed) as [string[], ...unknown[][]];
  return rows.map((values) => Object.fromEntries(names.map((name, at) => [name, values[at]])) as unknown as TrendRow);
}

export function valueOver(rows: TrendRow[], metric: Metric): number | null {
  return figuresOf(totalOf(rows))[metric];
}

/** A month beside a day would read as a collapse, so a chart shows days or longer rows, whichever cover more. */
export function ofOneGrain<Row extends Period>(rows: Row[]): Row[] {
  const [days, longer] = [rows.filter(isDay), rows.filter((row) => !isDay(row))];
  return days.length >= sum(longer.map(lengthInDays)) ? days : longer;
}

/** The rows that one metric's chart is made of. Without a period, those of all history. */
export function chartedRows(trend: TrendRow[], metric: Metric, period: Period | null): TrendRow[] {
  return ofOneGrain(trend.filter((row) => (!period || contains(period, row)) && valueOver([row], metric) !== null));
}
