'use client';

import type { ReactNode } from 'react';
import type { DayValues, Overlay } from '@/components/chart/drawing';
import { useInterval } from '@/components/chart/interval-picker';
import { valueTicks } from '@/components/chart/scales';
import { stepOf } from '@/components/chart/steps';
import { TimeChart } from '@/components/chart/time-chart';
import { formatPeriod, plural } from '@/lib/analysis/format';
import { dayNumber, type Period } from '@/lib/analysis/periods';
import type { Mark } from '@/lib/visibility/pure/marks';
import type { VisibilityMetrics } from '@/lib/visibility/reports/get-metrics';
import { measures, type MeasureName } from './measures';
import { formatInterval } from './score';

type Point = VisibilityMetrics['series'][number];

export interface ChartProps {
  series: Point[];
  marks: Mark[];
  /** Shaded, where the chart reaches further back. */
  period: Period;
  measure: MeasureName;
}

function PointDetails({ point, measure, marks }: { point: Point } & Pick<ChartProps, 'measure' | 'marks'>): ReactNode {
  const range = measure === 'visibilityScore' && point.interval ? ` (${formatInterval(point.interval)})` : '';
  return (
    <>
      <p className="flex justify-between gap-4">
        {formatPeriod({ start: point.date, end: point.end })}{' '}
        <strong className="font-semibold">{measures[measure].format(point[measure]) + range}</strong>
      </p>
      <p className="text-muted">
        {plural(point.answers, 'answer')} to {plural(point.prompts, 'prompt')}
        {point.isPartial && ', in only some of the days'}
      </p>
      {marks
        .filter(({ date }) => point.date <= date && date <= point.end)
        .map(({ label }) => (
          <p key={label} className="mt-1 border-l-2 border-warn pl-1.5 wrap-anywhere">
            {label}
          </p>
        ))}
    </>
  );
}

export function ScoreChart({ series, marks, period, measure }: ChartProps): ReactNode {
  const { label, format, domain } = measures[measure];
  const interval = useInterval();
  const points = series.map((point): DayValues => ({
    ...stepOf({ start: point.date, end: point.end }, interval),
    isPart: point.isPartial,
    // Scans are not daily, so a part week's count has no pace to be drawn at.
    value: measure === 'mentions' && point.isPartial ? null : point[measure],
    band: measure === 'visibilityScore' && point.interval ? [point.interval.low, point.interval.high] : null,
  }));
  const highest = domain[1] === 'auto' ? Math.max(...points.map(({ value }) => value ?? 0)) : domain[1];
  const days = [...[...series, ...marks].map(({ date }) => date), series.at(-1)!.end].map(dayNumber);
  const [first, last] = [Math.min(...days) - 1, Math.max(...days) + 1];
  const overlays = marks.map(({ date }): Overlay => ({ from: dayNumber(date), color: 'var(--color-warn)' }));
  if (series[0]!.date < period.start)
    overlays.push({ from: dayNumber(period.start), to: last, color: 'var(--color-muted)', opacity: 0.07 });
  return (
    <TimeChart
      label={label}
      height={232}
      drawing={{
        points,
        days: [first, last],
        overlays,
        ticks: valueTicks(domain[0], highest, measure === 'mentions'),
        format,
        isLowerBetter: measure === 'averagePosition',
        hasDots: points.length < 40,
      }}
      details={(index) => <PointDetails point={series[index]!} measure={measure} marks={marks} />}
    />
  );
}
