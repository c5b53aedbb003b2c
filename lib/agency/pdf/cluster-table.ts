import type { Compared, Metric } from '@/lib/analysis/figures';
import { formatCount, formatPeriod, formatSigned } from '@/lib/analysis/format';
import { formatMetric, metricDisplay } from '@/lib/analysis/metric-display';
import type { Report } from '@/lib/analysis/report';
import { adjustmentRows, pageMetrics, totalCaption } from '@/lib/analysis/report-columns';
import { leadMetric, sortRows } from '@/lib/analysis/sorting';
import { sum } from '@/lib/analysis/statistics';
import { colors, type Sheet, type Text, type TextStyle } from './sheet';
import { changeSpans, otherPeriod } from './figures';

/** A figure, and the small line beneath it. */
type Cell = [Text, Text?];

interface Row {
  cells: Cell[];
  style?: TextStyle;
}

const PADDING = 4;
const GUTTER = 6;
const MIN_NAME_WIDTH = 72;
const ROOMY_NAME_WIDTH = 110;
const MAX_COLUMN_WIDTH = 64;
const FIGURE_SIZE = 7.5;
const CAPTION_SIZE = 6.5;

/** The head, then the body. */
function rowsOf(report: Report, metrics: Metric[]): Row[] {
  const { citations } = report;
  const row = (name: Cell, cellOf: (metric: Metric) => Cell, cited: Cell, style?: TextStyle): Row => ({
    cells: [name, ...metrics.map(cellOf), ...(citations ? [cited] : [])],
    style,
  });
  const figuresRow = (name: string, figures: Compared & { aiCitations?: number }): Row =>
    row([name], (metric) => [formatMetric(metric, figures[metric]), changeSpans(figures, metric)], [
      formatCount(figures.aiCitations ?? 0),
    ]);
  const headOf = (metric: Metric): Cell => [metricDisplay[metric].label, otherPeriod(report, metric, 'page') ?? ''];
  const totalOf = (metric: Metric): Cell => [
    formatMetric(metric, report.totals[metric]),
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

function linesOf([main, caption]: Cell, style: TextStyle = {}, scale = 1): { text: Text; style: TextStyle }[] {
  return [
    { text: main, style: { size: FIGURE_SIZE * scale, ...style } },
    ...(caption?.length ? [{ text: caption, style: { size: CAPTION_SIZE * scale, color: colors.muted } }] : []),
  ];
}

/** Each column of figures is at least as wide as its longest word. Where those do not fit, the type shrinks. */
function layOut(sheet: Sheet, rows: Row[]): { places: TextStyle[]; scale: number } {
  const needed = rows[0]!.cells.slice(1).map((_, index) => {
    const lines = rows.flatMap(({ cells, style }) => linesOf(cells[index + 1]!, style));
    return GUTTER + Math.max(...lines.map(({ text, style }) => sheet.widestWord(text, style)));
  });
  const scale = Math.min(1, (sheet.width - MIN_NAME_WIDTH) / sum(needed));
  const spare = Math.max(0, sheet.width - ROOMY_NAME_WIDTH - sum(needed)) / needed.length;
  const widths = needed.map((width) => Math.max(width * scale, Math.min(MAX_COLUMN_WIDTH, width * scale + spare)));
  const nameWidth = sheet.width - sum(widths);
  // A little less than the gutter, so that rounding never breaks the longest word.
  const gap = (GUTTER - 0.5) * scale;
  const places = widths.map((width, index): TextStyle => ({
    left: sheet.left + nameWidth + sum(widths.slice(0, index)) + gap,
    width: width - gap,
    align: 'right',
  }));
  return { places: [{ width: nameWidth }, ...places], scale };
}

export function drawClusterTable(sheet: Sheet, report: Report): void {
  const metrics = pageMetrics(report);
  if (metrics.length === 0) return;
  const rows = rowsOf(report, metrics);
  const { places, scale } = layOut(sheet, rows);

  function draw(row: Row): void {
    const cells = row.cells.map((cell, column) =>
      linesOf(cell, row.style, scale).map(({ text, style }) => ({ text, style: { ...style, ...places[column] } })),
    );
    const heights = cells.map((lines) => sum(lines.map(({ text, style }) => sheet.heightOf(text, style))));
    const height = Math.max(...heights) + 2 * PADDING;
    if (sheet.makeRoom(height)) draw(rows[0]!);
    for (const lines of cells)
      lines.reduce((top, line) => sheet.place(line.text, top, line.style), sheet.top + PADDING);
    sheet.top += height;
    sheet.rule();
  }

  sheet.heading('Clusters');
  rows.forEach(draw);
}
