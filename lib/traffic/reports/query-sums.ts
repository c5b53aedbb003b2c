import { compare, totalOf, type Compared, type DaysByMetric } from '@/lib/analysis/figures';
import type { QueryGroupRow } from '@/lib/analysis/report';
import { isCapped, type Window } from '@/lib/analysis/report-plan';
import { firstInOrder, type Sorting } from '@/lib/analysis/sorting';
import { daysOfWindow } from '@/lib/analysis/window';
import { knownOrNull, newColumns, packColumns, unpackColumns } from '@/lib/data/facts/columns';
import { MEASURES } from '@/lib/data/facts/fact-row';
import { scratchIntegers } from '@/lib/data/facts/scratch';
import { changesOf, knownTotal, pick, type Tally } from '@/lib/data/facts/tally';

export const queryMetrics = ['clicks', 'impressions', 'ctr', 'position'] as const;

export type QuerySorting = Sorting & { sort: (typeof queryMetrics)[number] };

/** For each query, or each query on each page: its ids, then its measures now, then those before. NaN is unknown. */
export interface QuerySums {
  columns: Float64Array[];
  days?: DaysByMetric;
}

export const [PAGE, TERM] = [0, 1];
const FIRST_MEASURE = 2;
const COLUMNS = FIRST_MEASURE + 2 * MEASURES;

export function onlyRows({ columns, days }: QuerySums, rows: ArrayLike<number>): QuerySums {
  return { columns: columns.map((values) => pick(values, rows)), days };
}

function zeroUnknown(values: Float64Array): void {
  for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) values[row] = 0;
}

function rowsOfTerms(termIds: Float64Array, wanted: Set<number> | null): Int32Array {
  const rows = scratchIntegers(termIds.length);
  let count = 0;
  for (let row = 0; row < termIds.length; row++)
    if (termIds[row] !== 0 && (!wanted || wanted.has(termIds[row]!))) rows[count++] = row;
  return rows.subarray(0, count);
}

/** A query that is absent from a period had nothing in it, unless the period is unknown or its table was cut off. */
export function querySumsOf({ pageIds, termIds, sums }: Tally, window: Window, wanted: Set<number> | null): QuerySums {
  [window.slices, window.previous?.slices ?? []].forEach((slices, side) => {
    if (slices.length === 0 || isCapped(slices)) return;
    sums.slice(side * MEASURES, (side + 1) * MEASURES).forEach(zeroUnknown);
  });
  const all = { columns: [pageIds, termIds, ...sums], days: daysOfWindow(window) };
  if (!wanted && !termIds.includes(0)) return all;
  return onlyRows(all, rowsOfTerms(termIds, wanted));
}

export function figuresAt({ columns, days }: QuerySums, row: number): Compared {
  const [now, before] = [0, 1].map((side) => {
    const first = FIRST_MEASURE + side * MEASURES;
    const [clicks, impressions, positionSum, rankedImpressions] = columns
      .slice(first)
      .map((values) => knownOrNull(values[row]!));
    return totalOf([{ clicks, impressions, positionSum, rankedImpressions }]);
  });
  return compare(now!, before!, days);
}

/** Adds up some rows, or all. A group without rows has none of whatever any row reports. */
export function groupFigures({ columns, days }: QuerySums): (rows?: number[]) => QueryGroupRow {
  const measures = columns.slice(FIRST_MEASURE);
  const none = measures.map((values) => (knownTotal(values) === null ? NaN : 0));
  const isActive = (row: number): boolean => Boolean(measures[0]![row] || measures[1]![row]);
  return (rows = [...columns[TERM]!.keys()]) => {
    const totals = measures.map((values, index) => knownTotal(values, rows) ?? none[index]!);
    const added = { columns: [0, 0, ...totals].map((total) => Float64Array.of(total)), days };
    return { queries: rows.filter(isActive).length, ...figuresAt(added, 0) };
  };
}

/** Leaves out the queries that a cut-off table lists in only one of the two periods. */
export function rowsKnownInBoth({ columns }: QuerySums): number[] {
  const [now, before] = [columns[FIRST_MEASURE]!, columns[FIRST_MEASURE + MEASURES]!];
  return [...now.keys().filter((row) => !Number.isNaN(now[row]! + before[row]!))];
}

function valuesOf({ columns }: QuerySums, metric: QuerySorting['sort'], side: number): Float64Array {
  const [clicks, impressions, positionSum, ranked] = columns.slice(FIRST_MEASURE + side * MEASURES);
  if (metric === 'clicks' || metric === 'impressions') return metric === 'clicks' ? clicks! : impressions!;
  const [part, whole] = metric === 'ctr' ? [clicks!, impressions!] : [positionSum!, ranked!];
  return part.map((value, row) => value / (whole[row] || NaN));
}

/** The first `wanted` rows in order. Ties go to the more seen, then to the older query. */
export function orderQueries(sums: QuerySums, { sort, order }: QuerySorting, wanted: number): number[] {
  const [pageIds, termIds] = [sums.columns[PAGE]!, sums.columns[TERM]!];
  const impressions = valuesOf(sums, 'impressions', 0);
  const [now, before] = [
    valuesOf(sums, sort, 0),
    order === 'gain' || order === 'loss' ? valuesOf(sums, sort, 1) : null,
  ];
  const seen = (row: number): number => impressions[row]! + 1 || 0;
  return firstInOrder(
    before ? changesOf(now, before, sums.days?.[sort]) : now,
    order,
    wanted,
    (a, b) => seen(b) - seen(a) || termIds[a]! - termIds[b]! || pageIds[a]! - pageIds[b]!,
  );
}

export interface PackedQuerySums {
  rowCount: number;
  base64: string;
  days?: DaysByMetric;
}

export function packQuerySums({ columns, days }: QuerySums): PackedQuerySums {
  return { rowCount: columns[0]!.length, base64: packColumns(columns).toString('base64'), days };
}

export function unpackQuerySums({ rowCount, base64, days }: PackedQuerySums): QuerySums {
  const columns = newColumns(COLUMNS, rowCount);
  unpackColumns(Buffer.from(base64, 'base64'), rowCount, columns);
  return { columns, days };
}
