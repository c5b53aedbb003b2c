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

type Side = keyof SumsPair;

/** NaN is unknown. */
export type SumColumns = Record<Side, Record<keyof Sums, Float64Array>>;

export function sumColumns(columnOf: (side: Side, name: keyof Sums) => Float64Array): SumColumns {
  const columns = (side: Side) => Object.fromEntries(sumNames.map((name) => [name, columnOf(side, name)]));
  return { current: columns('current'), previous: columns('previous') } as SumColumns;
}

function knownTotal(values: Float64Array, rows: number[]): number | null {
  let [total, isKnown] = [0, false];
  for (let at = 0; at < rows.length; at++) {
    const value = values[rows[at]!]!;
    if (Number.isNaN(value)) continue;
    total += value;
    isKnown = true;
  }
  return isKnown ? total : null;
}

/** Every page's sums by column, so that tens of thousands can be filtered, added and ordered without an object each. */
export class PageTable {
  constructor(
    readonly names: PageName[],
    readonly columns: SumColumns,
  ) {}

  static of(pages: PageSums[]): PageTable {
    return new PageTable(
      pages,
      sumColumns((side, name) => new Float64Array(pages.map((page) => page[side][name] ?? NaN))),
    );
  }

  private sums(side: Side, valueOf: (values: Float64Array) => number | null): Sums {
    const sums = unknownSums();
    for (const name of sumNames) sums[name] = valueOf(this.columns[side][name]);
    return sums;
  }

  pageAt(row: number): PageSums {
    const { id, host, spellings } = this.names[row]!;
    const own = (values: Float64Array): number | null => knownOrNull(values[row]!);
    return { id, host, spellings, current: this.sums('current', own), previous: this.sums('previous', own) };
  }

  totalOf(rows: number[]): SumsPair {
    const total = (values: Float64Array): number | null => knownTotal(values, rows);
    return { current: this.sums('current', total), previous: this.sums('previous', total) };
  }

  /** How many had traffic in the period itself, not only in the one before. */
  countActive(rows: number[]): number {
    const { impressions, clicks, views, sessions } = this.columns.current;
    return rows.filter((row) => impressions[row] || clicks[row] || views[row] || sessions[row]).length;
  }

  private valuesOf(rows: number[], metric: Metric, side: Side): Float64Array {
    const counts = isCount(metric) ? this.columns[side][metric as keyof Sums] : null;
    const rateAt = (row: number): number =>
      figuresOf(this.sums(side, (values) => knownOrNull(values[row]!)))[metric] ?? NaN;
    return new Float64Array(rows.map(counts ? (row) => counts[row]! : rateAt));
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
