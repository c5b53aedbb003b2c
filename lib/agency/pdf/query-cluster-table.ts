import { formatCount } from '@/lib/analysis/format';
import { formatMetric, metricDisplay, searchMetrics } from '@/lib/analysis/metric-display';
import { queryAdjustmentRows, queryCaveats, queryTotal } from '@/lib/analysis/query-cluster-rows';
import type { Metric } from '@/lib/analysis/figures';
import type { QueryGroupRow, Report } from '@/lib/analysis/report';
import { sortRows } from '@/lib/analysis/sorting';
import { changeSpans } from './figures';
import { colors, type Sheet, type TextStyle } from './sheet';
import { drawTable, type Cell, type Row } from './table';

function row(name: Cell, queries: string, cellOf: (metric: Metric) => Cell, style?: TextStyle): Row {
  return { cells: [name, [queries], ...searchMetrics.map(cellOf)], style };
}

function figuresRow(name: string, figures: QueryGroupRow): Row {
  return row([name], formatCount(figures.queries), (metric) => [
    formatMetric(metric, figures[metric]),
    changeSpans(figures, metric),
  ]);
}

/** Nothing without query clusters, or where no stored queries answer for the period. */
export function drawQueryClusterTable(sheet: Sheet, report: Report): void {
  const whole = report.queryReconciliation;
  if (!whole) return;
  const [total, muted] = [queryTotal(report, whole), { color: colors.muted }];
  const clusters = sortRows(report.queryClusters, { sort: 'clicks', order: 'desc' });
  drawTable(sheet, 'Query clusters', [
    row(['Query cluster'], 'Queries', (metric) => [metricDisplay[metric].label], muted),
    ...clusters.map((cluster) => figuresRow(cluster.name, cluster)),
    figuresRow('Unclustered', whole.unclustered),
    ...queryAdjustmentRows(whole).map(({ label, hint, cells }) =>
      row([label, hint], '', (metric) => [cells[metric] ?? ''], muted),
    ),
    row([total.label], '', (metric) => [formatMetric(metric, total.figures[metric])], { isBold: true }),
  ]);
  for (const caveat of queryCaveats(report)) {
    sheet.top += 3;
    sheet.write(caveat, { size: 7.5, ...muted });
  }
}
