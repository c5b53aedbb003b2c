import type { Range } from './scales';

/** One day, week or month of a chart. A null breaks its line. */
export interface DayValues {
  day: number;
  /** The stretch of the axis that a week or a month takes. `day` is its middle. */
  span?: Range;
  /** Its name on the axis, where that is not its first day. */
  tick?: string;
  /** A week or month that lacks days is drawn pale. */
  isPart?: boolean;
  value: number | null;
  previous?: number | null;
  /** Shaded between these two values. */
  band?: Range | null;
  /** A value for each of the drawing's layers. */
  parts?: number[] | null;
}

/** Shades the days from `from` to `to`, or rules a line where there is no `to`. */
export interface Overlay {
  from: number;
  to?: number;
  color: string;
  opacity?: number;
}

/** All that a chart over time shows. */
export interface Drawing {
  points: DayValues[];
  days: Range;
  overlays: Overlay[];
  /** The colours of stacked areas, from the bottom. */
  layers?: string[];
  /** From the lowest to the highest. */
  ticks: number[];
  format: (value: number) => string;
  isLowerBetter: boolean;
  hasDots?: boolean;
}

/** The room for the axes. It is fixed, so that the pointer finds a day without asking the chart. */
export const margin = { top: 8, right: 20, bottom: 24, left: 52 };
