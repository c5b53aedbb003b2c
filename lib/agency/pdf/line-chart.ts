import { drawnValue, type ChartPoint } from '@/lib/analysis/chart-points';
import { formatCompact, formatDate } from '@/lib/analysis/format';
import { dayNumber } from '@/lib/analysis/periods';
import { colors, type Sheet } from './sheet';

export const CHART_HEIGHT = 112;
const AXIS_WIDTH = 34;
const GRID_LINES = 4;
const DATE_LABELS = 5;

/** The smallest round number that is at least `rough`. */
function roundStep(rough: number): number {
  const unit = 10 ** Math.max(0, Math.floor(Math.log10(rough)));
  return unit * ([1, 2, 3, 4, 5, 6, 8].find((factor) => factor * unit >= rough) ?? 10);
}

/** A count over time from zero, with the compared period dashed. A day without data breaks the line. */
export function drawLineChart(sheet: Sheet, points: ChartPoint[], color: string): void {
  const { document } = sheet;
  const [left, width] = [sheet.left + AXIS_WIDTH, sheet.width - AXIS_WIDTH];
  const [top, bottom] = [sheet.top + 6, sheet.top + CHART_HEIGHT - 16];
  const highest = Math.max(1, ...points.flatMap((point) => [drawnValue(point) ?? 0, drawnValue(point.previous) ?? 0]));
  const step = roundStep(highest / GRID_LINES);
  const [first, last] = [dayNumber(points[0]!.start), dayNumber(points.at(-1)!.start)];
  const xOf = (point: ChartPoint): number => left + (width * (dayNumber(point.start) - first)) / (last - first || 1);
  const yOf = (value: number): number => bottom - ((bottom - top) * value) / (step * GRID_LINES);
  const label = { size: 7, color: colors.muted };

  for (let value = 0; value <= step * GRID_LINES; value += step) {
    document.rect(left, yOf(value), width, 0.5).fill(colors.line);
    sheet.place(formatCompact(value, 1000), yOf(value) - 5, { ...label, width: AXIS_WIDTH - 6, align: 'right' });
  }
  const labelled = Array.from({ length: DATE_LABELS }, (_, index) => ((points.length - 1) * index) / (DATE_LABELS - 1));
  for (const index of new Set(labelled.map(Math.round))) {
    const point = points[index]!;
    const align = index === 0 ? 'left' : index === points.length - 1 ? 'right' : 'center';
    const place = { left: xOf(point) - { left: 0, center: 30, right: 60 }[align], width: 60, align } as const;
    sheet.place(formatDate(point.start, { year: last - first > 300 }), bottom + 4, { ...label, ...place });
  }

  function stretches(valueOf: (point: ChartPoint) => number | null): [number, number][][] {
    const found: [number, number][][] = [[]];
    for (const point of points) {
      const value = valueOf(point);
      if (value === null) found.push([]);
      else found.at(-1)!.push([xOf(point), yOf(value)]);
    }
    return found.filter((stretch) => stretch.length > 0);
  }
  const pathOf = (stretch: [number, number][]): string => `M${[stretch[0]!, ...stretch].join('L')}`;

  document.save().lineJoin('round').lineCap('round');
  for (const stretch of stretches(({ previous }) => drawnValue(previous)))
    document.path(pathOf(stretch)).lineWidth(0.7).dash(2, { space: 2.5 }).stroke(colors.muted).undash();
  for (const stretch of stretches(drawnValue)) {
    const area = `${pathOf(stretch)}V${bottom}H${stretch[0]![0]}Z`;
    document.path(area).fillOpacity(0.08).fill(color).fillOpacity(1);
    document.path(pathOf(stretch)).lineWidth(1.4).stroke(color);
  }
  document.restore();
  sheet.top += CHART_HEIGHT;
}
