import { comparePairs, ratio, zeroed, type SumsPair } from '@/lib/analysis/figures';
import type { GroupRow } from '@/lib/analysis/report';
import type { SumTable } from './page-table';

export interface PageTotals {
  /** Over every matching page, not only those listed here. */
  totals: GroupRow;
  /** The matching pages' part of all pages' counts. */
  shares: Record<'clicks' | 'impressions' | 'views' | 'sessions', number | null>;
}

export function pageTotals(table: SumTable, rows: number[], all: SumsPair = table.totalOf()): PageTotals {
  const empty = { current: zeroed(all.current), previous: zeroed(all.previous), days: all.days };
  const own = rows.length === table.columns.current.clicks.length ? all : table.totalOf(rows);
  const totals = { pages: table.countActive(rows), ...comparePairs([own], empty) };
  const share = (metric: keyof PageTotals['shares']): number | null => ratio(totals[metric], all.current[metric]);
  return {
    totals,
    shares: {
      clicks: share('clicks'),
      impressions: share('impressions'),
      views: share('views'),
      sessions: share('sessions'),
    },
  };
}
