import type { Figures, Metric } from './figures';
import { addDays, contains, dayNumber, daysOf, type Period } from './periods';
import type { Coverage, Report } from './report';

export interface ChartPoint extends Period {
  value: number | null;
  previous: (Period & { value: number | null }) | null;
}

/** One metric's line, each point beside its counterpart in the compared period. Without coverage, all of history. */
export function chartPoints(trend: (Period & Figures)[], metric: Metric, coverage: Coverage | null): ChartPoint[] {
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

/** The days that a report's charts need: its periods, and those they are compared with. */
export function chartRange(report: Pick<Report, 'coverage' | 'start' | 'end'>): Period {
  const days = Object.values(report.coverage)
    .flatMap((part) => (part ? [part.previous?.start ?? part.start, part.end] : []))
    .sort();
  return { start: days[0] ?? report.start, end: days.at(-1) ?? report.end };
}
