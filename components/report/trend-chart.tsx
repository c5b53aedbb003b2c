'use client';

import { useState, type ReactNode } from 'react';
import { valueTicks, type Plotted, type Range, type Scales } from '@/components/chart/scales';
import { Band, Line, Rule, Span } from '@/components/chart/shapes';
import { TimeChart } from '@/components/chart/time-chart';
import { ZoomBar } from '@/components/chart/zoom-bar';
import type { ChartPoint } from '@/lib/analysis/chart-points';
import { isCount, type Metric } from '@/lib/analysis/figures';
import { formatCompact, formatPeriod } from '@/lib/analysis/format';
import { formatMetric, metricDisplay } from '@/lib/analysis/metric-display';
import { dayNumber, overlaps } from '@/lib/analysis/periods';
import { markStyles, type ChartMark } from './chart-marks';

interface Props {
  points: ChartPoint[];
  metric: Metric;
  marks: ChartMark[];
}

const MIN_POINTS_TO_ZOOM = 10;

function PointDetails({ point, metric, marks }: { point: ChartPoint } & Omit<Props, 'points'>): ReactNode {
  return (
    <>
      {[point, ...(point.previous ? [point.previous] : [])].map((side, index) => (
        <p key={index} className={`flex justify-between gap-4 ${index > 0 ? 'text-muted' : ''}`}>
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
    </>
  );
}

function MarkShape({ mark: { kind, start, end }, x }: { mark: ChartMark; x: Scales['x'] }): ReactNode {
  const { color } = markStyles[kind];
  if (kind === 'annotation') return <Rule at={x(dayNumber(start))} stroke={color} />;
  const opacity = kind === 'drop' || kind === 'spike' ? 0.16 : 0.1;
  return <Span from={dayNumber(start) - 0.5} to={dayNumber(end) + 0.5} x={x} fill={color} opacity={opacity} />;
}

export function TrendChart({ points, metric, marks }: Props): ReactNode {
  const last = points.length - 1;
  const [zoom, setZoom] = useState<Range>([0, last]);
  const shown = points.slice(zoom[0], zoom[1] + 1);
  const line = shown.map(({ start, value }): Plotted => [dayNumber(start), value]);
  const previous = shown.map(({ start, previous }): Plotted => [dayNumber(start), previous?.value ?? null]);
  const isPosition = metric === 'position';
  const highest = Math.max(...[...line, ...previous].map(([, value]) => value ?? 0));
  return (
    <>
      <TimeChart
        label={metricDisplay[metric].label}
        height={248}
        line={line}
        days={[line[0]![0], line.at(-1)![0]]}
        ticks={valueTicks(isPosition ? 1 : 0, highest, isCount(metric))}
        format={(value) => (isCount(metric) ? formatCompact(value, 1000) : formatMetric(metric, value))}
        isLowerBetter={isPosition}
        details={(index) => <PointDetails point={shown[index]!} metric={metric} marks={marks} />}
      >
        {(scales) => (
          <>
            {marks.map((mark, index) => (
              <MarkShape key={index} mark={mark} x={scales.x} />
            ))}
            {!isPosition && <Band high={line} low={line.map(([day, value]) => [day, value && 0])} scales={scales} />}
            <Line name="previous" line={previous} scales={scales} stroke="var(--color-muted)" strokeDasharray="3 4" />
            <Line
              name="current"
              line={line}
              scales={scales}
              stroke="var(--color-accent)"
              strokeWidth={line.length > 120 ? 1.25 : 2}
            />
          </>
        )}
      </TimeChart>
      {points.length >= MIN_POINTS_TO_ZOOM && (
        <ZoomBar range={zoom} last={last} nameOf={(index) => formatPeriod(points[index]!)} onChange={setZoom} />
      )}
    </>
  );
}
