import { chartRuns, partFinder, type Part } from './chart-points';
import type { Interval } from './intervals';
import { addDays, isDay, lengthInDays, type Period } from './periods';
import { sum } from './statistics';

export interface StackedPoint extends Period {
  /** A count for each layer, from the bottom. Null is unknown. */
  parts: number[] | null;
}

export interface StackStep extends StackedPoint {
  part?: Part;
  /** The same, at the pace of a whole week or month. */
  drawn: number[] | null;
}

/** Joins a stack's days by week or month: into their sum, or into their average day. */
export function stackSteps(points: StackedPoint[], interval: Interval, isAveraged = false): StackStep[] {
  const known = points.filter(({ parts }) => parts);
  const partOf = partFinder(known, ({ parts }) => sum(parts!));
  const steps = chartRuns(known, interval).map(({ start, end, rows, whole }): StackStep => {
    const sums = rows[0]!.parts!.map((_, layer) => sum(rows.map(({ parts }) => parts![layer]!)));
    // An export's own week has no average day, and no pace either: it counts each thing once.
    if (isAveraged && !isDay(rows[0]!)) return { start, end, parts: sums, drawn: sums };
    const part = partOf({ rows, whole });
    const [days, wholeDays] = isAveraged ? [rows.length, lengthInDays(whole)] : [1, 1];
    return {
      start,
      end,
      part,
      parts: sums.map((count) => count / days),
      drawn: sums.map((count) => (count * (part?.pace ?? 1)) / wholeDays),
    };
  });
  // Days without data stay on the axis, so that the layers do not pass over them.
  return steps.flatMap((step, index) => {
    const gap = { start: addDays(steps[index - 1]?.end ?? step.end, 1), end: addDays(step.start, -1) };
    return gap.start <= gap.end ? [{ ...gap, parts: null, drawn: null }, step] : [step];
  });
}
