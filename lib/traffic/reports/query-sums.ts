import { compare, totalOf, type Compared } from '@/lib/analysis/figures';
import { isCapped, type Window } from '@/lib/analysis/report-plan';
import { firstInOrder, type Sorting } from '@/lib/analysis/sorting';
import { knownOrNull, newColumns, packColumns, unpackColumns } from '@/lib/data/facts/columns';
import { MEASURES } from '@/lib/data/facts/fact-row';
import { pick, type Tally } from '@/lib/data/facts/tally';

export const queryMetrics = ['clicks', 'impressions', 'ctr', 'position'] as const;

export type QuerySorting = Sorting & { sort: (typeof queryMetrics)[number] };

/** For each query, or each query on each page: its ids, then its measures now, then those before. NaN is unknown. */
export type QuerySums = Float64Array[];

export const [PAGE, TERM] = [0, 1];
const FIRST_MEASURE = 2;
const COLUMNS = FIRST_MEASURE + 2 * MEASURES;

export function onlyRows(sums: QuerySums, rows: ArrayLike<number>): QuerySums {
  return sums.map((values) => pick(values, rows));
}

/** A query that is absent from a period had nothing in it, unless the period is unknown or its table was cut off. */
export function querySumsOf(
  { size, pageIds, termIds, sums }: Tally,
  window: Window,
  wanted: Set<number> | null,
): QuerySums {
  [window.slices, window.previous?.slices ?? []].forEach((slices, side) => {
    if (slices.length === 0 || isCapped(slices)) return;
    for (const values of sums.slice(side * MEASURES, (side + 1) * MEASURES))
      for (let row = 0; row < size; row++) if (Number.isNaN(values[row])) values[row] = 0;
  });
  const all = [pageIds, termIds, ...sums];
  if (!wanted && !termIds.includes(0)) return all;
  return onlyRows(all, [...termIds.keys().filter((row) => termIds[row] && (wanted?.has(termIds[row]) ?? true))]);
}

export function figuresAt(sums: QuerySums, row: number): Compared {
  const [now, before] = [0, 1].map((side) => {
    const first = FIRST_MEASURE + side * MEASURES;
    const [clicks, impressions, positionSum, rankedImpressions] = sums
      .slice(first)
      .map((values) => knownOrNull(values[row]!));
    return totalOf([{ clicks, impressions, positionSum, rankedImpressions }]);
  });
  return compare(now!, before!);
}

function valuesOf(sums: QuerySums, metric: QuerySorting['sort'], side: number): Float64Array {
  const [clicks, impressions, positionSum, ranked] = sums.slice(FIRST_MEASURE + side * MEASURES);
  if (metric === 'clicks' || metric === 'impressions') return metric === 'clicks' ? clicks! : impressions!;
  const [part, whole] = metric === 'ctr' ? [clicks!, impressions!] : [positionSum!, ranked!];
  return part.map((value, row) => value / (whole[row] || NaN));
}

/** The first `wanted` rows in order. Ties go to the more seen, then to the older query. */
export function orderQueries(sums: QuerySums, { sort, order }: QuerySorting, wanted: number): number[] {
  const [pageIds, termIds] = [sums[PAGE]!, sums[TERM]!];
  const impressions = valuesOf(sums, 'impressions', 0);
  const [now, before] = [
    valuesOf(sums, sort, 0),
    order === 'gain' || order === 'loss' ? valuesOf(sums, sort, 1) : null,
  ];
  const seen = (row: number): number => impressions[row]! + 1 || 0;
  return firstInOrder(
    before ? now.map((value, row) => value - before[row]!) : now,
    order,
    wanted,
    (a, b) => seen(b) - seen(a) || termIds[a]! - termIds[b]! || pageIds[a]! - pageIds[b]!,
  );
}

export interface PackedQuerySums {
  rowCount: number;
  base64: string;
}

export function packQuerySums(sums: QuerySums): PackedQuerySums {
  return { rowCount: sums[0]!.length, base64: packColumns(sums).toString('base64') };
}

export function unpackQuerySums({ rowCount, base64 }: PackedQuerySums): QuerySums {
  const sums = newColumns(COLUMNS, rowCount);
  unpackColumns(Buffer.from(base64, 'base64'), rowCount, sums);
  return sums;
}
