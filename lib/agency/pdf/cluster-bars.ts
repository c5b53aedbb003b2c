import { formatMetric, metricDisplay } from '@/lib/analysis/metric-display';
import type { Report } from '@/lib/analysis/report';
import { leadMetric, sortRows } from '@/lib/analysis/sorting';
import { colors, type Sheet } from './sheet';
import { changeSpans, otherPeriod } from './figures';

const MAX_BARS = 8;
const NAME_WIDTH = 140;
const FIGURE_WIDTH = 90;
const BAR_HEIGHT = 9;
const GAP = 6;

/** The largest clusters side by side, from zero: the chart of a report that has no site-wide days to draw. */
export function drawClusterBars(sheet: Sheet, report: Report, color: string): void {
  const metric = leadMetric(report.unclustered);
  const shown = sortRows(report.clusters, { sort: metric, order: 'desc' })
    .filter((cluster) => cluster[metric])
    .slice(0, MAX_BARS);
  if (shown.length === 0) return;
  const left = sheet.left + NAME_WIDTH + GAP;
  const scale = (sheet.width - NAME_WIDTH - FIGURE_WIDTH - 2 * GAP) / shown[0]![metric]!;
  const nameStyle = { size: 8, width: NAME_WIDTH };

  sheet.heading(`${metricDisplay[metric].label} of the largest clusters`);
  const period = otherPeriod(report, metric, 'page');
  if (period) sheet.place(period, sheet.top - 17, { size: 7.5, color: colors.muted, align: 'right' });
  for (const cluster of shown) {
    const length = Math.max(0.5, cluster[metric]! * scale);
    const figure = [{ text: `${formatMetric(metric, cluster[metric])} ` }, ...changeSpans(cluster, metric)];
    sheet.makeRoom(sheet.heightOf(cluster.name, nameStyle));
    sheet.document.rect(left, sheet.top + 1.5, length, BAR_HEIGHT).fill(color);
    sheet.place(figure, sheet.top, { size: 8, left: left + length + GAP });
    sheet.top = sheet.place(cluster.name, sheet.top, nameStyle) + GAP;
  }
}
