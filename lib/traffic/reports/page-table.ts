import {
  figuresOf,
  isCount,
  metrics,
  sumNames,
  unknownSums,
  type DaysByMetric,
  type Metric,
  type PairSide,
  type Sums,
  type SumsPair,
} from '@/lib/analysis/figures';
import type { PageSums } from '@/lib/analysis/report';
import { firstInOrder, orders, type Sorting } from '@/lib/analysis/sorting';
import { knownOrNull } from '@/lib/data/facts/columns';
import type { PageName } from '@/lib/data/facts/load-names';
import { changesOf, knownTotal, pick } from '@/lib/data/facts/tally';

/** NaN is unknown. */
export type SumColumns = Record<PairSide, Record<keyof Sums, Float64Array>>;

export function sumColumns(columnOf: (side: PairSide, name: keyof Sums) => Float64Array): SumColumns {
  const columns = (side: PairSide) => Object.fromEntries(sumNames.map((name) => [name, columnOf(side, name)]));
  return { current: columns('current'), previous: columns('previous') } as SumColumns;
}

/** Every page's sums by column, so that tens of thousands can be filtered, added and ordered without an object each. */
export class SumTable {
  constructor(
    readonly columns: SumColumns,
    readonly days?: DaysByMetric,
  ) {}

  allRows(): number[] {
    const rows = new Array<number>(this.columns.current.clicks.length);
    for (let row = 0; row < rows.length; row++) rows[row] = row;
    return rows;
  }

  private sumsAt(side: PairSide, row: number): Sums {
    const [sums, columns] = [unknownSums(), this.columns[side]];
    for (const name of sumNames) sums[name] = knownOrNull(columns[name][row]!);
    return sums;
  }

  pairAt(row: number): SumsPair {
    return { current: this.sumsAt('current', row), previous: this.sumsAt('previous', row), days: this.days };
  }

  /** Of these rows, or of all. */
  totalOf(rows?: number[]): SumsPair {
    const total = (side: PairSide): Sums =>
      Object.fromEntries(sumNames.map((name) => [name, knownTotal(this.columns[side][name], rows)])) as Sums;
    return { current: total('current'), previous: total('previous'), days: this.days };
  }

  /** How many had traffic in the period itself, not only in the one before. */
  countActive(rows: number[]): number {
    const { impressions, clicks, views, sessions } = this.columns.current;
    return rows.reduce(
      (count, row) => count + (impressions[row] || clicks[row] || views[row] || sessions[row] ? 1 : 0),
      0,
    );
  }

  private valuesOf(rows: number[], metric: Metric, side: PairSide): Float64Array {
    if (isCount(metric)) return pick(this.columns[side][metric as keyof Sums], rows);
    return new Float64Array(rows.map((row) => figuresOf(this.sumsAt(side, row))[metric] ?? NaN));
  }

  /** The first `wanted` of these rows in each of the orders. Ties go to the more seen. */
  private firstRows(
    rows: number[],
    metric: Metric,
    wantedOrders: readonly Sorting['order'][],
    wanted: number,
  ): number[] {
    const now = this.valuesOf(rows, metric, 'current');
    const byChange = (order: Sorting['order']): boolean => order === 'gain' || order === 'loss';
    const before = wantedOrders.some(byChange) ? this.valuesOf(rows, metric, 'previous') : null;
    const change = before ? changesOf(now, before, this.days?.[metric]) : now;
    const { impressions } = this.columns.current;
    const seen = (at: number): number => impressions[rows[at]!]! + 1 || 0;
    return wantedOrders
      .flatMap((order) =>
        firstInOrder(byChange(order) ? change : now, order, wanted, (a, b) => seen(b) - seen(a) || a - b),
      )
      .map((at) => rows[at]!);
  }

  inOrder(rows: number[], { sort, order }: Sorting, wanted: number): number[] {
    return this.firstRows(rows, sort, [order], wanted);
  }

  /** Those of these rows that are among the first `wanted` in any order, as they stand. */
  leaders(rows: number[], wanted: number): number[] {
    if (rows.length <= 2 * wanted) return rows;
    const leading = new Set(metrics.flatMap((metric) => this.firstRows(rows, metric, orders, wanted)));
    return rows.filter((row) => leading.has(row));
  }
}

export class PageTable extends SumTable {
  constructor(
    readonly names: PageName[],
    columns: SumColumns,
    days?: DaysByMetric,
  ) {
    super(columns, days);
  }

  pageAt(row: number): PageSums {
    const { id, host, spellings, aliases } = this.names[row]!;
    const page = { id, host, spellings, ...this.pairAt(row) };
    return aliases ? { ...page, aliases } : page;
  }

  only(rows: number[]): PageTable {
    const names = rows.map((row) => this.names[row]!);
    return new PageTable(
      names,
      sumColumns((side, name) => pick(this.columns[side][name], rows)),
      this.days,
    );
  }
}
