import type { Compared, Metric } from '@/lib/analysis/figures';
import { formatCount, formatPeriod, formatSigned } from '@/lib/analysis/format';
import { formatMetric, metricDisplay } from '@/lib/analysis/metric-display';
import type { Report } from '@/lib/analysis/report';
import { adjustmentRows, pageMetrics, totalCaption } from '@/lib/analysis/report-columns';
import { leadMetric, sortRows } from '@/lib/analysis/sorting';
import { colors, type Sheet, type Text, type TextStyle } from './sheet';
import { changeSpans, otherPeriod } from './figures';

/** A figure, and the small line beneath it. */
type Cell = [Text, Text?];

const PADDING = 4;
const MIN_NAME_WIDTH = 92;
const MAX_COLUMN_WIDTH = 64;

export function drawClusterTable(sheet: Sheet, report: Report): void {
  const metrics = pageMetrics(report);
  if (metrics.length === 0) return;
  const { citations } = report;
  const columns = metrics.length + (citations ? 1 : 0);
  const width = Math.min(MAX_COLUMN_WIDTH, (sheet.width - MIN_NAME_WIDTH) / columns);
  const nameWidth = sheet.width - width * columns;
  const placeOf = (column: number): TextStyle =>
    column === 0
      ? { width: nameWidth }
      : { left: sheet.left + nameWidth + width * (column - 1), width, align: 'right' };

  function row(name: Cell, cellOf: (metric: Metric) => Cell, cited: Cell, style: TextStyle = {}): void {
    const cells = [name, ...metrics.map(cellOf), ...(citations ? [cited] : [])].map(([main, caption], column) => [
      { text: main, style: { size: 7.5, ...style, ...placeOf(column) } },
      ...(caption?.length ? [{ text: caption, style: { size: 6.5, color: colors.muted, ...placeOf(column) } }] : []),
    ]);
    const heights = cells.map((lines) => lines.reduce((sum, line) => sum + sheet.heightOf(line.text, line.style), 0));
    const height = Math.max(...heights) + 2 * PADDING;
    if (sheet.makeRoom(height)) header();
    for (const lines of cells)
      lines.reduce((top, line) => sheet.place(line.text, top, line.style), sheet.top + PADDING);
    sheet.top += height;
    sheet.rule();
  }
  function header(): void {
    const cellOf = (metric: Metric): Cell => [metricDisplay[metric].label, otherPeriod(report, metric, 'page') ?? ''];
    row(['Cluster'], cellOf, ['AI citations', citations && formatPeriod(citations)], { color: colors.muted });
  }
  const figuresRow = (name: string, figures: Compared & { aiCitations?: number }): void =>
    row([name], (metric) => [formatMetric(metric, figures[metric]), changeSpans(figures, metric)], [
      formatCount(figures.aiCitations ?? 0),
    ]);

  sheet.heading('Clusters');
  header();
  for (const cluster of sortRows(report.clusters, { sort: leadMetric(report.unclustered), order: 'desc' }))
    figuresRow(cluster.name, cluster);
  figuresRow('Unclustered', report.unclustered);
  for (const { label, hint, cells } of adjustmentRows(report))
    row(
      [label, hint],
      (metric) => [cells[metric] ?? ''],
      [label === 'Overlap' ? formatSigned(-(citations?.overlap ?? 0)) : ''],
      { color: colors.muted },
    );
  const totalOf = (metric: Metric): Cell => [
    formatMetric(metric, report.totals[metric]),
    totalCaption(report, metric) ?? '',
  ];
  row(['Site total'], totalOf, [formatCount(citations?.total ?? null)], { isBold: true });
}
