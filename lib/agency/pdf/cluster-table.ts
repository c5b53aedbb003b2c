import type { Compared, Metric } from '@/lib/analysis/figures';
import { formatCount, formatPeriod, formatSigned } from '@/lib/analysis/format';
import { formatMetric, metricDisplay } from '@/lib/analysis/metric-display';
import type { Report } from '@/lib/analysis/report';
import { adjustmentRows, pageMetrics, totalCaption } from '@/lib/analysis/report-columns';
import { leadMetric, sortRows } from '@/lib/analysis/sorting';
import { colors, type Sheet, type TextStyle } from './sheet';
import { changeSpans, otherPeriod } from './figures';
import { drawTable, type Cell, type Row } from './table';

/** The head, then the body. */
function rowsOf(report: Report, metrics: Metric[]): Row[] {
  const { citations, currency } = report;
  const row = (name: Cell, cellOf: (metric: Metric) => Cell, cited: Cell, style?: TextStyle): Row => ({
    cells: [name, ...metrics.map(cellOf), ...(citations ? [cited] : [])],
    style,
  });
  const figuresRow = (name: string, figures: Compared & { aiCitations?: number }): Row =>
    row([name], (metric) => [formatMetric(metric, figures[metric], currency), changeSpans(figures, metric)], [
      formatCount(figures.aiCitations ?? 0),
    ]);
  const headOf = (metric: Metric): Cell => [metricDisplay[metric].label, otherPeriod(report, metric, 'page') ?? ''];
  const totalOf = (metric: Metric): Cell => [
    formatMetric(metric, report.totals[metric], currency),
    totalCaption(report, metric) ?? '',
  ];
  const clusters = sortRows(report.clusters, { sort: leadMetric(report.unclustered), order: 'desc' });
  return [
    row(['Cluster'], headOf, ['AI citations', citations && formatPeriod(citations)], { color: colors.muted }),
    ...clusters.map((cluster) => figuresRow(cluster.name, cluster)),
    figuresRow('Unclustered', report.unclustered),
    ...adjustmentRows(report).map(({ label, hint, cells }) =>
      row(
        [label, hint],
        (metric) => [cells[metric] ?? ''],
        [label === 'Overlap' ? formatSigned(-(citations?.overlap ?? 0)) : ''],
        { color: colors.muted },
      ),
    ),
    row(['Site total'], totalOf, [formatCount(citations?.total ?? null)], { isBold: true }),
  ];
}

export function drawClusterTable(sheet: Sheet, report: Report): void {
  const metrics = pageMetrics(report);
  if (metrics.length > 0) drawTable(sheet, 'Clusters', rowsOf(report, metrics));
}
