import type { ReactNode } from 'react';
import type { Metric } from '@/lib/analysis/figures';
import type { Sorting } from '@/lib/analysis/sorting';
import type { QueryList } from '@/lib/traffic/reports/list-queries';
import { hrefOf, type Address } from './address';
import { FiguresTable } from './figures-table';
import { NoRows } from './list-controls';
import { searchMetrics } from '@/lib/analysis/metric-display';

interface Props {
  queries: QueryList;
  metrics?: Metric[];
  sorting?: Sorting & { address: Address };
  /** Where a query leads, once its id is added. */
  diagnosis: Address;
  /** A control beside each query. */
  actionFor?: (query: string) => ReactNode;
}

export function QueryTable({ queries, metrics = searchMetrics, sorting, diagnosis, actionFor }: Props): ReactNode {
  if (!queries.coverage) return <NoRows>{queries.notes[0]?.message}</NoRows>;
  if (queries.data.length === 0)
    return <NoRows>No query matches. Search engines withhold those that few people search for.</NoRows>;
  const rows = queries.data.map((row) => ({
    key: row.id,
    label: row.query,
    action: actionFor?.(row.query),
    figures: row,
    href: hrefOf(diagnosis, { query: row.id }),
  }));
  return <FiguresTable label="Queries" heading="Query" metrics={metrics} rows={rows} sorting={sorting} />;
}
