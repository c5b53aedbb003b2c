import { changeDisplay, changeText, earlierText } from '@/lib/analysis/change-display';
import { chartPoints } from '@/lib/analysis/chart-points';
import type { Compared, Metric } from '@/lib/analysis/figures';
import { formatPeriod } from '@/lib/analysis/format';
import { formatMetric, hasFigure, metricDisplay, tableMetrics } from '@/lib/analysis/metric-display';
import { coverageOf, type Report } from '@/lib/analysis/report';
import { CHART_HEIGHT, drawLineChart } from './line-chart';
import { colors, type Sheet } from './sheet';
import type { Span } from './typesetter';
import type { ClientReport } from '../sharing/client-report';

const TILES_A_ROW = 5;

export function changeSpans(figures: Compared, metric: Metric): Span[] {
  const change = changeDisplay(figures, metric);
  if (!change) return [];
  return [{ text: changeText(change), color: colors[change.tone], isBold: false }];
}

/** A figure's own period, where that is not the report's. */
export function otherPeriod(report: Report, metric: Metric, level: 'site' | 'page'): string | null {
  const own = formatPeriod(coverageOf(report.coverage, metric, level) ?? report);
  return own === formatPeriod(report) ? null : own;
}

export function drawTiles(sheet: Sheet, report: Report): void {
  const shown = tableMetrics.filter((metric) => hasFigure(report.totals, metric));
  const width = sheet.width / TILES_A_ROW;
  for (let first = 0; first < shown.length; first += TILES_A_ROW) {
    sheet.makeRoom(70);
    sheet.rule();
    const ends = shown.slice(first, first + TILES_A_ROW).map((metric, index) => {
      const column = { left: sheet.left + index * width, width };
      const small = { ...column, size: 7.5, color: colors.muted };
      const previous = report.totals.previous?.[metric] ?? null;
      const from = previous === null ? [] : [{ text: ` from ${earlierText(report.totals, metric, report.currency)}` }];
      let top = sheet.place(metricDisplay[metric].label, sheet.top + 7, { ...small, size: 8 });
      top = sheet.place(formatMetric(metric, report.totals[metric], report.currency), top - 2, {
        ...column,
        size: 15,
        isBold: true,
      });
      top = sheet.place([...changeSpans(report.totals, metric), ...from], top - 2, small);
      const period = otherPeriod(report, metric, 'site');
      return period ? sheet.place(period, top, { ...small, size: 6.5 }) : top;
    });
    sheet.top = Math.max(...ends) + 7;
  }
  if (shown.length > 0) sheet.rule();
}

/** Search and visits, each where there are days to draw. It says whether there were any. */
export function drawCharts(sheet: Sheet, { report, trend }: ClientReport, color: string): boolean {
  const charts = (['clicks', 'sessions', 'views', 'impressions'] as const)
    .map((metric) => ({ metric, coverage: coverageOf(report.coverage, metric, 'site') }))
    .map((chart) => ({ ...chart, points: chart.coverage ? chartPoints(trend, chart.metric, chart.coverage) : [] }))
    .filter(({ points }) => points.length > 1);
  for (const { metric, coverage, points } of charts.slice(0, 2)) {
    sheet.heading(metricDisplay[metric].label, CHART_HEIGHT);
    const earlier = coverage!.previous ? `. Dashed: ${formatPeriod(coverage!.previous)}` : '';
    const paced = points.some(({ part }) => part) ? '. Part weeks and months at full pace' : '';
    sheet.place(formatPeriod(coverage!) + earlier + paced, sheet.top - 17, {
      size: 7.5,
      color: colors.muted,
      align: 'right',
    });
    drawLineChart(sheet, points, color);
  }
  return charts.length > 0;
}
