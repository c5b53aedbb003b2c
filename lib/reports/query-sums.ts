import { compare, totalOf, type Compared, type Sums } from '@/lib/analysis/figures';
import { isCapped, type Window } from '@/lib/analysis/report-plan';
import { firstInOrder, type Sorting } from '@/lib/analysis/sorting';
import { newColumns, packColumns, unpackColumns } from '@/lib/facts/columns';
import { MEASURES } from '@/lib/facts/fact-row';
import type { KeyedSums } from '@/lib/facts/keyed-sums';
import { PAGE, searchSumsAt, TERM } from '@/lib/facts/sum-facts';

export const queryMetrics = ['clicks', 'impressions', 'ctr', 'position'] as const;

export type QuerySorting = Sorting & { sort: (typeof queryMetrics)[number] };

/** For each query, or each query on each page: its ids, then its measures now, then those before. NaN is unknown. */
export type QuerySums = Float64Array[];

const FIRST_MEASURE = 2;
const COLUMNS = FIRST_MEASURE + 2 * MEASURES;

/** A query that is absent from a period had nothing in it, unless the period is unknown or its table was cut off. */
export function querySumsOf(tally: KeyedSums, window: Window, isWanted: (termId: number) => boolean): QuerySums {
  const absent = [window.slices, window.previous?.slices ?? []].map((own) =>
    own.length === 0 || isCapped(own) ? NaN : 0,
  );
  const columns = newColumns(COLUMNS, tally.size);
  let count = 0;
  for (let row = 0; row < tally.size; row++) {
    if (tally.key(row, TERM) === 0 || !isWanted(tally.key(row, TERM))) continue;
    columns[PAGE]![count] = tally.key(row, PAGE);
    columns[TERM]![count] = tally.key(row, TERM);
    for (let column = 0; column < 2 * MEASURES; column++) {
      const sum = tally.sum(row, column);
      columns[FIRST_MEASURE + column]![count] = Number.isNaN(sum) ? absent[column < MEASURES ? 0 : 1]! : sum;
    }
    count++;
  }
  return columns.map((values) => values.subarray(0, count));
}

export function figuresAt(sums: QuerySums, row: number): Compared {
  const tally = { sum: (at: number, column: number): number => sums[FIRST_MEASURE + column]![at]! };
  const side = (index: number): Sums => totalOf([searchSumsAt(tally, row, index)]);
  return compare(side(0), side(1));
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

export function onlyRows(sums: QuerySums, rows: number[]): QuerySums {
  return sums.map((values) => Float64Array.from(rows, (row) => values[row]!));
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
