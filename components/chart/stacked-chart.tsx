'use client';

import type { ReactNode } from 'react';
import { formatCompact, formatCount, formatPeriod } from '@/lib/analysis/format';
import { isDay } from '@/lib/analysis/periods';
import { stackSteps, type StackedPoint } from '@/lib/analysis/stack-steps';
import { sum } from '@/lib/analysis/statistics';
import type { DayValues } from './drawing';
import { useInterval } from './interval-picker';
import { valueTicks } from './scales';
import { daysSpanned, partText, stepOf } from './steps';
import { TimeChart } from './time-chart';

export interface Layer {
  label: string;
  color: string;
}

export const STACKED_HEIGHT = 200;

export function Swatch({ color }: Pick<Layer, 'color'>): ReactNode {
  return <span aria-hidden className="mr-1.5 inline-block size-2.5 rounded-xs" style={{ background: color }} />;
}

interface Props {
  label: string;
  layers: Layer[];
  /** Days, which are joined by the interval in the address, or an export's own weeks or months. */
  points: StackedPoint[];
  /** For counts of things that are there day after day: a week shows its average day, not its sum. */
  isAveraged?: boolean;
  height?: number | string;
  format?: (count: number | null) => string;
}

/** Counts that add up to a whole, over time. */
export function StackedChart(props: Props): ReactNode {
  const { label, layers, points, isAveraged, height = STACKED_HEIGHT, format = formatCount } = props;
  const chosen = useInterval();
  const interval = points.every(isDay) ? chosen : 'day';
  const steps = stackSteps(points, interval, isAveraged);
  const values = steps.map((step): DayValues => ({ ...stepOf(step, interval), value: null, parts: step.drawn }));
  function details(index: number): ReactNode {
    const { parts, part, ...period } = steps[index]!;
    return (
      <>
        <p className="whitespace-nowrap text-muted">
          {formatPeriod(period)}
          {isAveraged && interval !== 'day' && ', average day'}
        </p>
        {layers.map((layer, at) => (
          <p key={at} className="flex justify-between gap-4 whitespace-nowrap">
            <span className="max-w-24 truncate sm:max-w-40">
              <Swatch color={layer.color} />
              {layer.label}
            </span>{' '}
            <strong className="font-semibold">{format(parts?.[at] ?? null)}</strong>
          </p>
        ))}
        <p className="flex justify-between gap-4 border-t pt-0.5">
          Together <strong className="font-semibold">{format(parts && sum(parts))}</strong>
        </p>
        {part && <p className="text-muted">{partText(part)}</p>}
      </>
    );
  }
  return (
    <TimeChart
      label={label}
      height={height}
      drawing={{
        points: values,
        days: daysSpanned(values),
        overlays: [],
        layers: layers.map(({ color }) => color),
        ticks: valueTicks(0, Math.max(...steps.map(({ drawn }) => sum(drawn ?? []))), true),
        format: (value) => formatCompact(value, 1000),
        isLowerBetter: false,
      }}
      details={details}
    />
  );
}
