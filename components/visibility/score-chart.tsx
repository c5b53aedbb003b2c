'use client';

import type { ReactNode } from 'react';
import {
  Area,
  CartesianGrid,
  ComposedChart,
  Line,
  ReferenceArea,
  ReferenceLine,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';
import { formatDate, plural } from '@/lib/analysis/format';
import { dateOfDay, dayNumber, type Period } from '@/lib/analysis/periods';
import type { Mark } from '@/lib/analysis/visibility/marks';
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

const axis = { tickLine: false, axisLine: false, tick: { fill: 'var(--color-muted)', fontSize: 11 } };

function PointDetails({ point, measure, marks }: { point?: Point } & Pick<ChartProps, 'measure' | 'marks'>): ReactNode {
  if (!point) return null;
  const range = measure === 'visibilityScore' && point.interval ? ` (${formatInterval(point.interval)})` : '';
  return (
    <div className="grid max-w-64 gap-0.5 rounded-md border bg-surface px-2.5 py-2 text-xs tabular-nums shadow-md">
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
    </div>
  );
}

export default function ScoreChart({ series, marks, period, measure }: ChartProps): ReactNode {
  const { label, format, domain } = measures[measure];
  const data = series.map((point) => ({
    ...point,
    day: dayNumber(point.date),
    band: point.interval && [point.interval.low, point.interval.high],
  }));
  const days = [...series, ...marks].map(({ date }) => dayNumber(date));
  const [first, last] = [Math.min(...days) - 1, Math.max(...days) + 1];
  return (
    <ResponsiveContainer>
      <ComposedChart data={data} margin={{ top: 8, right: 16, bottom: 0, left: 0 }} title={`${label} over time`}>
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis
          {...axis}
          dataKey="day"
          type="number"
          domain={[first, last]}
          ticks={data.map(({ day }) => day)}
          minTickGap={32}
          tickMargin={6}
          tickFormatter={(day: number) => formatDate(dateOfDay(day), { year: false })}
        />
        <YAxis {...axis} width={52} domain={domain} reversed={measure === 'averagePosition'} tickFormatter={format} />
        {series[0]!.date < period.start && (
          <ReferenceArea
            x1={Math.min(dayNumber(period.start), last)}
            x2={last}
            fill="var(--color-muted)"
            fillOpacity={0.07}
          />
        )}
        {marks.map((mark, index) => (
          <ReferenceLine key={index} x={dayNumber(mark.date)} stroke="var(--color-warn)" strokeDasharray="2 3" />
        ))}
        <Tooltip
          isAnimationActive={false}
          cursor={{ stroke: 'var(--color-edge)' }}
          content={({ payload }) => <PointDetails point={payload[0]?.payload} measure={measure} marks={marks} />}
        />
        {measure === 'visibilityScore' && (
          <Area
            dataKey="band"
            stroke="none"
            fill="var(--color-accent)"
            fillOpacity={0.12}
            activeDot={false}
            isAnimationActive={false}
          />
        )}
        <Line
          dataKey={measure}
          stroke="var(--color-accent)"
          strokeWidth={2}
          dot={data.length < 40 && { r: 2.5, fill: 'var(--color-accent)' }}
          isAnimationActive={false}
        />
      </ComposedChart>
    </ResponsiveContainer>
  );
}
