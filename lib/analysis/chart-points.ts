import type { Figures, Metric } from './figures';
import { addDays, contains, dayNumber, daysOf, isDay, lengthInDays, wholeMonths, type Period } from './periods';
import type { Coverage, Report } from './report';
import { sum } from './statistics';

export interface ChartPoint extends Period {
  value: number | null;
  previous: (Period & { value: number | null }) | null;
}

/** A month beside a day would read as a collapse, so a line shows days or longer rows, whichever cover more. */
function ofOneGrain<Point extends Period>(points: Point[]): Point[] {
  const [days, longer] = [points.filter(isDay), points.filter((point) => !isDay(point))];
  return days.length >= sum(longer.map(lengthInDays)) ? days : longer;
}

/** The point that stands in the compared period where this one stands in its own. */
function counterpartFinder<Point extends Period>(
  known: Point[],
  { previous, ...period }: Coverage,
): (point: Point) => Point | undefined {
  if (!previous) return () => undefined;
  const byStart = new Map(known.filter((point) => contains(previous, point)).map((point) => [point.start, point]));
  const shift = dayNumber(previous.start) - dayNumber(period.start);
  // Months differ in length, so theirs is the one that begins nearest.
  const slack = (point: Period): number[] => (wholeMonths(point) ? [0, -1, 1, -2, 2, -3, 3] : [0]);
  return (point) =>
    slack(point)
      .map((days) => byStart.get(addDays(point.start, shift + days)))
      .find((earlier) => earlier && isDay(earlier) === isDay(point));
}

/** One metric's line, each point beside its counterpart in the compared period. Without coverage, all of history. */
export function chartPoints(trend: (Period & Figures)[], metric: Metric, coverage: Coverage | null): ChartPoint[] {
  const known = trend.filter((point) => point[metric] !== null);
  const shown = ofOneGrain(known.filter((point) => !coverage || contains(coverage, point)));
  const counterpartOf = coverage && counterpartFinder(known, coverage);

  return shown.flatMap((point, index) => {
    const earlier = counterpartOf?.(point);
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
