'use client';

import type { ReactNode } from 'react';
import { valueTicks, type Plotted } from '@/components/chart/scales';
import { Band, Line, Rule, Span } from '@/components/chart/shapes';
import { TimeChart } from '@/components/chart/time-chart';
import { formatDate, plural } from '@/lib/analysis/format';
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
        {formatDate(point.date)}{' '}
        <strong className="font-semibold">{measures[measure].format(point[measure]) + range}</strong>
      </p>
      <p className="text-muted">
        {plural(point.answers, 'answer')} to {plural(point.prompts, 'prompt')}
      </p>
      {marks
        .filter(({ date }) => date === point.date)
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
  const plot = (valueOf: (point: Point) => number | null | undefined): Plotted[] =>
    series.map((point) => [dayNumber(point.date), valueOf(point) ?? null]);
  const line = plot((point) => point[measure]);
  const highest = domain[1] === 'auto' ? Math.max(...line.map(([, value]) => value ?? 0)) : domain[1];
  const days = [...series, ...marks].map(({ date }) => dayNumber(date));
  const [first, last] = [Math.min(...days) - 1, Math.max(...days) + 1];
  return (
    <TimeChart
      label={label}
      height={232}
      line={line}
      days={[first, last]}
      ticks={valueTicks(domain[0], highest, measure === 'mentions')}
      format={format}
      isLowerBetter={measure === 'averagePosition'}
      details={(index) => <PointDetails point={series[index]!} measure={measure} marks={marks} />}
    >
      {(scales) => (
        <>
          {series[0]!.date < period.start && (
            <Span from={dayNumber(period.start)} to={last} x={scales.x} fill="var(--color-muted)" opacity={0.07} />
          )}
          {marks.map((mark, index) => (
            <Rule key={index} at={scales.x(dayNumber(mark.date))} stroke="var(--color-warn)" />
          ))}
          {measure === 'visibilityScore' && (
            <Band
              high={plot(({ interval }) => interval?.high)}
              low={plot(({ interval }) => interval?.low)}
              scales={scales}
            />
          )}
          <Line
            name="current"
            line={line}
            scales={scales}
            stroke="var(--color-accent)"
            strokeWidth={2}
            hasDots={line.length < 40}
          />
        </>
      )}
    </TimeChart>
  );
}
