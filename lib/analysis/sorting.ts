import { differenceOf, type Compared, type Metric } from './figures';

export const orders = ['desc', 'asc', 'gain', 'loss'] as const;

export interface Sorting {
  sort: Metric;
  /** `gain` and `loss` order by the change in the metric, in absolute terms. */
  order: (typeof orders)[number];
}

/** Unknown values go last in either direction. Ties keep their order. */
export function sortRows<Row extends Compared>(rows: Row[], { sort, order }: Sorting): Row[] {
  const valueOf = (row: Row): number | null =>
    order === 'asc' || order === 'desc' ? row[sort] : differenceOf(row, sort);
  const sign = order === 'asc' || order === 'loss' ? 1 : -1;
  return rows
    .map((row) => ({ row, value: valueOf(row) }))
    .sort((a, b) =>
      a.value === null || b.value === null
        ? Number(a.value === null) - Number(b.value === null)
        : sign * (a.value - b.value),
    )
    .map(({ row }) => row);
}

/** The first of clicks, views and sessions that the figures have. */
export function leadMetric(...figures: Compared[]): 'clicks' | 'views' | 'sessions' {
  return (
    (['clicks', 'views', 'sessions'] as const).find((metric) => figures.some((row) => row[metric] !== null)) ?? 'clicks'
  );
}

/**
 * The places of the first `wanted` values in order, without sorting the rest. NaN goes last in either direction.
 * `breakTie` must tell any two places apart, or pages of a list could repeat a row.
 */
export function firstInOrder(
  values: Float64Array,
  order: Sorting['order'],
  wanted: number,
  breakTie: (a: number, b: number) => number,
): number[] {
  const sign = order === 'asc' || order === 'loss' ? 1 : -1;
  const keyOf = (place: number): number => (Number.isNaN(values[place]) ? Number.MAX_VALUE : sign * values[place]!);
  const compare = (a: number, b: number): number => keyOf(a) - keyOf(b) || breakTie(a, b);
  let kept: number[] = [];
  let last: number | undefined;
  let lastKey = Infinity;
  for (let place = 0; place < values.length; place++) {
    if (sign * values[place]! > lastKey || (last !== undefined && compare(place, last) > 0)) continue;
    if (kept.push(place) <= 2 * wanted) continue;
    kept = kept.sort(compare).slice(0, wanted);
    last = kept.at(-1);
    if (last !== undefined) lastKey = keyOf(last);
  }
  return kept.sort(compare).slice(0, wanted);
}
