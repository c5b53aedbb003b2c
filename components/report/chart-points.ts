import type { Metric } from '@/lib/analysis/figures';
import { addDays, contains, dayNumber, daysOf } from '@/lib/analysis/periods';
import type { Coverage } from '@/lib/analysis/report';
import type { TrendPoint } from '@/lib/reports/get-trend';
import type { ChartPoint } from './trend-chart';

/** One metric's line, each point beside its counterpart in the compared period. Without coverage, all of history. */
export function chartPoints(trend: TrendPoint[], metric: Metric, coverage: Coverage | null): ChartPoint[] {
  const known = trend.filter((point) => point[metric] !== null);
  const shown = known.filter((point) => !coverage || contains(coverage, point));
  const byStart = new Map(known.map((point) => [point.start, point]));
  const shift = coverage?.previous ? dayNumber(coverage.previous.start) - dayNumber(coverage.start) : null;

  return shown.flatMap((point, index) => {
    const earlier = shift === null ? undefined : byStart.get(addDays(point.start, shift));
    const previous = earlier ? { start: earlier.start, end: earlier.end, value: earlier[metric] } : null;
    // Days without data stay on the axis as a gap, so that the line does not pass over them.
    const missing =
      index === 0 ? [] : daysOf({ start: addDays(shown[index - 1]!.end, 1), end: addDays(point.start, -1) });
    return [
      ...missing.map((day) => ({ start: day, end: day, value: null, previous: null })),
      { start: point.start, end: point.end, value: point[metric], previous },
    ];
  });
}
