'use client';

import type { ReactNode } from 'react';
import {
  Area,
  Brush,
  CartesianGrid,
  ComposedChart,
  Line,
  ReferenceArea,
  ReferenceLine,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
  type TooltipContentProps,
} from 'recharts';
import type { ChartPoint } from '@/lib/analysis/chart-points';
import { isCount, type Metric } from '@/lib/analysis/figures';
import { formatCompact, formatDate, formatPeriod } from '@/lib/analysis/format';
import { dateOfDay, dayNumber, overlaps } from '@/lib/analysis/periods';
import { markStyles, type ChartMark } from './chart-marks';
import { formatMetric, metricDisplay } from '@/lib/analysis/metric-display';

interface Props {
  points: ChartPoint[];
  metric: Metric;
  marks: ChartMark[];
}

const axis = { tickLine: false, axisLine: false, tick: { fill: 'var(--color-muted)', fontSize: 11 } };
const MIN_POINTS_TO_ZOOM = 10;

function PointDetails({
  payload,
  metric,
  marks,
}: Pick<TooltipContentProps, 'payload'> & Omit<Props, 'points'>): ReactNode {
  const point = payload[0]?.payload as ChartPoint | undefined;
  if (!point) return null;
  return (
    <div className="grid max-w-64 gap-0.5 rounded-md border bg-surface px-2.5 py-2 text-xs tabular-nums shadow-md">
      {[point, ...(point.previous ? [point.previous] : [])].map((side, index) => (
        <p key={side.start} className={`flex justify-between gap-4 ${index > 0 ? 'text-muted' : ''}`}>
          {formatPeriod(side)} <strong className="font-semibold">{formatMetric(metric, side.value)}</strong>
        </p>
      ))}
      {marks
        .filter((mark) => overlaps(mark, point))
        .map(({ kind, label }, index) => (
          <p
            key={index}
            className="mt-1 border-l-2 pl-1.5 wrap-anywhere"
            style={{ borderColor: markStyles[kind].color }}
          >
            {label}
          </p>
        ))}
    </div>
  );
}

function markShape({ kind, start, end }: ChartMark, key: number): ReactNode {
  const { color } = markStyles[kind];
  if (kind === 'annotation')
    return <ReferenceLine key={key} x={dayNumber(start)} stroke={color} strokeDasharray="2 3" ifOverflow="hidden" />;
  return (
    <ReferenceArea
      key={key}
      x1={dayNumber(start) - 0.5}
      x2={dayNumber(end) + 0.5}
      fill={color}
      fillOpacity={kind === 'drop' || kind === 'spike' ? 0.16 : 0.1}
      ifOverflow="hidden"
    />
  );
}

export default function TrendChart({ points, metric, marks }: Props): ReactNode {
  const isLong = points.length > 120;
  const isPosition = metric === 'position';
  const dayLabel = (day: number): string => formatDate(dateOfDay(day), { year: isLong });
  return (
    <ResponsiveContainer>
      <ComposedChart
        data={points.map((point) => ({ ...point, day: dayNumber(point.start) }))}
        margin={{ top: 8, right: 16, bottom: 0, left: 0 }}
        title={`${metricDisplay[metric].label} over time`}
      >
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis
          {...axis}
          dataKey="day"
          type="number"
          scale="linear"
          domain={['dataMin', 'dataMax']}
          allowDecimals={false}
          minTickGap={40}
          tickCount={12}
          tickMargin={6}
          tickFormatter={dayLabel}
        />
        <YAxis
          {...axis}
          width={48}
          reversed={isPosition}
          allowDecimals={!isCount(metric)}
          domain={isPosition ? [1, 'auto'] : [0, 'auto']}
          tickFormatter={(value: number) =>
            isCount(metric) ? formatCompact(value, 1000) : formatMetric(metric, value)
          }
        />
        {marks.map(markShape)}
        <Tooltip
          isAnimationActive={false}
          cursor={{ stroke: 'var(--color-edge)' }}
          content={({ payload }) => <PointDetails payload={payload} metric={metric} marks={marks} />}
        />
        <Line
          dataKey="previous.value"
          stroke="var(--color-muted)"
          strokeOpacity={0.6}
          strokeDasharray="3 4"
          dot={false}
          activeDot={false}
          isAnimationActive={false}
        />
        <Area
          dataKey="value"
          stroke="var(--color-accent)"
          strokeWidth={isLong ? 1.25 : 2}
          fill="var(--color-accent)"
          fillOpacity={isPosition ? 0 : 0.08}
          dot={points.length < 3}
          isAnimationActive={false}
        />
        {points.length >= MIN_POINTS_TO_ZOOM && (
          <Brush
            dataKey="day"
            height={14}
            travellerWidth={10}
            ariaLabel="Zoom"
            stroke="var(--color-edge)"
            fill="var(--color-surface)"
            tickFormatter={() => ''}
          />
        )}
      </ComposedChart>
    </ResponsiveContainer>
  );
}
