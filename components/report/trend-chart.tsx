'use client';

import type { ReactNode } from 'react';
import {
  Area,
  CartesianGrid,
  ComposedChart,
  Line,
  ResponsiveContainer,
  Tooltip,
  XAxis,
  YAxis,
  type TooltipContentProps,
} from 'recharts';
import { isCount, type Metric } from '@/lib/analysis/figures';
import { formatCompact, formatDate, formatPeriod } from '@/lib/analysis/format';
import type { Period } from '@/lib/analysis/periods';
import { formatMetric, metricDisplay } from './metric-display';

export interface ChartPoint extends Period {
  value: number | null;
  previous: (Period & { value: number | null }) | null;
}

const axis = { tickLine: false, axisLine: false, tick: { fill: 'var(--color-muted)', fontSize: 11 } };

function PointDetails({ payload, metric }: Pick<TooltipContentProps, 'payload'> & { metric: Metric }): ReactNode {
  const point = payload[0]?.payload as ChartPoint | undefined;
  if (!point) return null;
  return (
    <dl className="grid grid-cols-[auto_auto] gap-x-4 gap-y-0.5 rounded-md border bg-surface px-2.5 py-2 text-xs tabular-nums shadow-md">
      {[point, ...(point.previous ? [point.previous] : [])].map((side, index) => (
        <div key={side.start} className={`contents ${index > 0 ? 'text-muted' : ''}`}>
          <dt>{formatPeriod(side)}</dt>
          <dd className="text-right font-semibold">{formatMetric(metric, side.value)}</dd>
        </div>
      ))}
    </dl>
  );
}

export default function TrendChart({ points, metric }: { points: ChartPoint[]; metric: Metric }): ReactNode {
  const isLong = points.length > 120;
  const isPosition = metric === 'position';
  return (
    <ResponsiveContainer>
      <ComposedChart
        data={points}
        margin={{ top: 8, right: 12, bottom: 0, left: 0 }}
        title={`${metricDisplay[metric].label} over time`}
      >
        <CartesianGrid vertical={false} stroke="var(--color-line)" />
        <XAxis
          {...axis}
          dataKey="start"
          minTickGap={48}
          tickMargin={8}
          tickFormatter={(date: string) => formatDate(date, { year: isLong })}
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
        <Tooltip
          isAnimationActive={false}
          cursor={{ stroke: 'var(--color-edge)' }}
          content={({ payload }) => <PointDetails payload={payload} metric={metric} />}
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
      </ComposedChart>
    </ResponsiveContainer>
  );
}
