import {
  figuresOf,
  isCount,
  sumNames,
  unknownSums,
  type Metric,
  type Sums,
  type SumsPair,
} from '@/lib/analysis/figures';
import type { PageSums } from '@/lib/analysis/report';
import { firstInOrder, type Sorting } from '@/lib/analysis/sorting';
import { knownOrNull } from '@/lib/facts/columns';
import type { PageName } from '@/lib/facts/load-names';
import { knownTotal, pick } from '@/lib/facts/tally';

type Side = keyof SumsPair;

/** NaN is unknown. */
export type SumColumns = Record<Side, Record<keyof Sums, Float64Array>>;

export function sumColumns(columnOf: (side: Side, name: keyof Sums) => Float64Array): SumColumns {
  const columns = (side: Side) => Object.fromEntries(sumNames.map((name) => [name, columnOf(side, name)]));
  return { current: columns('current'), previous: columns('previous') } as SumColumns;
}

/** Every page's sums by column, so that tens of thousands can be filtered, added and ordered without an object each. */
export class PageTable {
  constructor(
    readonly names: PageName[],
    readonly columns: SumColumns,
  ) {}

  private sumsAt(side: Side, row: number): Sums {
    const [sums, columns] = [unknownSums(), this.columns[side]];
    for (const name of sumNames) sums[name] = knownOrNull(columns[name][row]!);
    return sums;
  }

  pageAt(row: number): PageSums {
    const { id, host, spellings } = this.names[row]!;
    return { id, host, spellings, current: this.sumsAt('current', row), previous: this.sumsAt('previous', row) };
  }

  /** Of these rows, or of all. */
  totalOf(rows?: number[]): SumsPair {
    const total = (side: Side): Sums =>
      Object.fromEntries(sumNames.map((name) => [name, knownTotal(this.columns[side][name], rows)])) as Sums;
    return { current: total('current'), previous: total('previous') };
  }

  /** How many had traffic in the period itself, not only in the one before. */
  countActive(rows: number[]): number {
    const { impressions, clicks, views, sessions } = this.columns.current;
    return rows.filter((row) => impressions[row] || clicks[row] || views[row] || sessions[row]).length;
  }

  private valuesOf(rows: number[], metric: Metric, side: Side): Float64Array {
    if (isCount(metric)) return pick(this.columns[side][metric as keyof Sums], rows);
    return new Float64Array(rows.map((row) => figuresOf(this.sumsAt(side, row))[metric] ?? NaN));
  }

  /** The first `wanted` of these rows in order. Ties go to the more seen. */
  inOrder(rows: number[], { sort, order }: Sorting, wanted: number): number[] {
    const now = this.valuesOf(rows, sort, 'current');
    const before = order === 'gain' || order === 'loss' ? this.valuesOf(rows, sort, 'previous') : null;
    const { impressions } = this.columns.current;
    const seen = (at: number): number => impressions[rows[at]!]! + 1 || 0;
    const values = before ? now.map((value, at) => value - before[at]!) : now;
    return firstInOrder(values, order, wanted, (a, b) => seen(b) - seen(a) || a - b).map((at) => rows[at]!);
  }
}
