import type { Query } from '@/components/report/address';
import { ROWS_PER_PAGE } from '@/components/report/list-controls';
import type { Metric } from '@/lib/analysis/figures';
import { orders, type Sorting } from '@/lib/analysis/sorting';

/** A table's sorting, search and place, from the address. A sorting that the table lacks falls back to its default. */
export function listInput<Sort extends Metric>(
  query: Query,
  sorts: readonly Sort[],
  fallback: Sort,
): Sorting & { sort: Sort; search?: string; cursor?: string; limit: number } {
  return {
    sort: sorts.find((sort) => sort === query.sort) ?? fallback,
    order: orders.find((order) => order === query.order) ?? 'desc',
    search: query.search || undefined,
    cursor: query.cursor,
    limit: ROWS_PER_PAGE,
  };
}
