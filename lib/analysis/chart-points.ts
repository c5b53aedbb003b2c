import { isCount, type Metric } from './figures';
import { intervalAround, paceBy, runsOf, type Interval, type Run } from './intervals';
import { addDays, contains, dayNumber, daysOf, isDay, lengthInDays, wholeMonths, type Period } from './periods';
import type { Coverage, Report } from './report';
import { sum } from './statistics';
import { chartedRows, valueOver, type TrendRow } from './trend-rows';

/** A count over only some days of a week or month. */
export interface Part {
  days: number;
  wholeDays: number;
  /** What the count is multiplied by to be drawn, so that it does not look like a fall. */
  pace: number;
}

export interface ChartValue extends Period {
  value: number | null;
  part?: Part;
}

export interface ChartPoint extends ChartValue {
  previous: ChartValue | null;
}

type Rows = Pick<Run<TrendRow>, 'rows' | 'whole'>;

/** An export by week or month may begin or end with a row that is cut short. */
function longRuns<Row extends Period>(rows: Row[]): Run<Row>[] {
  const isWeekly = rows.every((row) => lengthInDays(row) <= 7);
  const isMonthly = rows.some(wholeMonths) && rows.every(({ start, end }) => start.slice(0, 7) === end.slice(0, 7));
  return runsOf(rows, 'day').map((run) => {
    if (isWeekly) return { ...run, whole: { start: run.start, end: addDays(run.start, 6) } };
    return isMonthly ? { ...run, whole: intervalAround(run.start, 'month') } : run;
  });
}

/** A chart's steps, from rows of one grain. */
export function chartRuns<Row extends Period>(rows: Row[], interval: Interval): Run<Row>[] {
  return rows.every(isDay) ? runsOf(rows, interval) : longRuns(rows);
}

/** Tells of each run of this series whether it lacks days, and how to make up for them. */
export function partFinder<Row extends Period>(
  series: Row[],
  countOf: (row: Row) => number,
): (run: Pick<Run<Row>, 'rows' | 'whole'>) => Part | undefined {
  const paceOf = paceBy(series, countOf);
  return ({ rows, whole }) => {
    const [days, wholeDays] = [sum(rows.map(lengthInDays)), lengthInDays(whole)];
    return days < wholeDays ? { days, wholeDays, pace: paceOf(rows, whole) } : undefined;
  };
}

/** The rows that stand in the compared period where this run stands in its own. */
function counterpartFinder(
  trend: TrendRow[],
  metric: Metric,
  { previous, ...period }: Coverage,
  interval: Interval,
): (run: Run<TrendRow>) => Rows | undefined {
  if (!previous) return () => undefined;
  const known = trend.filter((row) => contains(previous, row) && valueOver([row], metric) !== null);
  const days = new Map(known.filter(isDay).map((row) => [row.start, row]));
  const longer = longRuns(known.filter((row) => !isDay(row)));
  const shift = dayNumber(previous.start) - dayNumber(period.start);
  const isByMonths = interval === 'month' && wholeMonths(period) > 0 && wholeMonths(previous) > 0;
  return (run) => {
    if (!isDay(run.rows[0]!)) {
      // Months differ in length, so theirs is the one that begins nearest.
      const starts = (wholeMonths(run) ? [0, -1, 1, -2, 2, -3, 3] : [0]).map((by) => addDays(run.start, shift + by));
      return starts.map((start) => longer.find((earlier) => earlier.start === start)).find(Boolean);
    }
    const moved = ({ start, end }: Period): Period => ({ start: addDays(start, shift), end: addDays(end, shift) });
    const whole = isByMonths ? intervalAround(addDays(run.whole.start, shift + 14), 'month') : moved(run.whole);
    const rows = daysOf(isByMonths ? whole : moved(run)).flatMap((day) => days.get(day) ?? []);
    return rows.length > 0 ? { rows, whole } : undefined;
  };
}

/** One metric's line, each point beside its counterpart in the compared period. Without coverage, all of history. */
export function chartPoints(
  trend: TrendRow[],
  metric: Metric,
  coverage: Coverage | null,
  interval: Interval = 'day',
): ChartPoint[] {
  const runs = chartRuns(chartedRows(trend, metric, coverage), interval);
  const counterpartOf = coverage && counterpartFinder(trend, metric, coverage, interval);
  const partOf =
    isCount(metric) && partFinder(chartedRows(trend, metric, null), (row) => valueOver([row], metric) ?? 0);
  function valueOf(run: Rows): ChartValue {
    const part = partOf && partOf(run);
    const span = { start: run.rows[0]!.start, end: run.rows.at(-1)!.end };
    return { ...span, value: valueOver(run.rows, metric), ...(part && { part }) };
  }

  return runs.flatMap((run, index) => {
    const earlier = counterpartOf?.(run);
    // What has no data stays on the axis as a gap, so that the line does not pass over it.
    const [before, after] = isDay(run.rows[0]!) ? [runs[index - 1]?.whole, run.whole] : [runs[index - 1], run];
    const missing = before ? daysOf({ start: addDays(before.end, 1), end: addDays(after.start, -1) }) : [];
    const gaps = runsOf(
      missing.map((day) => ({ start: day, end: day })),
      interval,
    );
    return [
      ...gaps.map(({ start, end }) => ({ start, end, value: null, previous: null })),
      { ...valueOf(run), previous: earlier ? valueOf(earlier) : null },
    ];
  });
}

/** Where a value is drawn. */
export function drawnValue(point: ChartValue | null): number | null {
  return point && point.value && point.value * (point.part?.pace ?? 1);
}

/** The days that a report's charts need: its periods, and those they are compared with. */
export function chartRange(report: Pick<Report, 'coverage' | 'start' | 'end' | 'queryReconciliation'>): Period {
  const days = [...Object.values(report.coverage), report.queryReconciliation?.coverage]
    .flatMap((part) => (part ? [part.previous?.start ?? part.start, part.end] : []))
    .sort();
  return { start: days[0] ?? report.start, end: days.at(-1) ?? report.end };
}
