import type { Compared, Metric } from './figures';

export interface Sorting {
  sort: Metric;
  /** `gain` and `loss` order by the change in the metric, in absolute terms. */
  order: 'desc' | 'asc' | 'gain' | 'loss';
}

/** Unknown values go last in either direction. Ties keep their order. */
export function sortRows<Row extends Compared>(rows: Row[], { sort, order }: Sorting): Row[] {
  function valueOf(row: Row): number | null {
    const [current, previous] = [row[sort], row.previous?.[sort] ?? null];
    if (order === 'asc' || order === 'desc') return current;
    return current === null || previous === null ? null : current - previous;
  }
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
