'use client';

import type { ReactNode } from 'react';
import { formatCompact, formatCount, formatPeriod } from '@/lib/analysis/format';
import { addDays, dayNumber, type Period } from '@/lib/analysis/periods';
import { sum } from '@/lib/analysis/statistics';
import type { DayValues } from './drawing';
import { valueTicks } from './scales';
import { TimeChart } from './time-chart';

export interface Layer {
  label: string;
  color: string;
}

export interface StackedPoint extends Period {
  /** A count for each layer, from the bottom. Null is unknown. */
  parts: number[] | null;
}

export const STACKED_HEIGHT = 200;

export function Swatch({ color }: Pick<Layer, 'color'>): ReactNode {
  return <span aria-hidden className="mr-1.5 inline-block size-2.5 rounded-xs" style={{ background: color }} />;
}

/** Days without data stay on the axis, so that the layers do not pass over them. */
function withGaps(points: StackedPoint[]): StackedPoint[] {
  return points.flatMap((point, index) => {
    const gap = { start: addDays(points[index - 1]?.end ?? point.end, 1), end: addDays(point.start, -1) };
    return gap.start <= gap.end ? [{ ...gap, parts: null }, point] : [point];
  });
}

/** Counts that add up to a whole, over time. */
export function StackedChart({
  label,
  layers,
  points,
}: {
  label: string;
  layers: Layer[];
  points: StackedPoint[];
}): ReactNode {
  const shown = withGaps(points);
  const values = shown.map(({ start, parts }): DayValues => ({ day: dayNumber(start), value: null, parts }));
  return (
    <TimeChart
      label={label}
      height={STACKED_HEIGHT}
      drawing={{
        points: values,
        days: [values[0]!.day, values.at(-1)!.day],
        overlays: [],
        layers: layers.map(({ color }) => color),
        ticks: valueTicks(0, Math.max(...shown.map(({ parts }) => sum(parts ?? []))), true),
        format: (value) => formatCompact(value, 1000),
        isLowerBetter: false,
      }}
      details={(index) => (
        <>
          <p className="whitespace-nowrap text-muted">{formatPeriod(shown[index]!)}</p>
          {layers.map((layer, at) => (
            <p key={layer.label} className="flex justify-between gap-4 whitespace-nowrap">
              <span>
                <Swatch color={layer.color} />
                {layer.label}
              </span>{' '}
              <strong className="font-semibold">{formatCount(shown[index]!.parts?.[at] ?? null)}</strong>
            </p>
          ))}
        </>
      )}
    />
  );
}
