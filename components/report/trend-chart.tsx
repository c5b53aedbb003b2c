'use client';

import { useState, type ReactNode } from 'react';
import type { DayValues, Overlay } from '@/components/chart/drawing';
import { valueTicks, type Range } from '@/components/chart/scales';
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

function overlayOf({ kind, start, end }: ChartMark): Overlay {
  const { color } = markStyles[kind];
  if (kind === 'annotation') return { from: dayNumber(start), color };
  const opacity = kind === 'drop' || kind === 'spike' ? 0.16 : 0.1;
  return { from: dayNumber(start) - 0.5, to: dayNumber(end) + 0.5, color, opacity };
}

export function TrendChart({ points, metric, marks }: Props): ReactNode {
  const last = points.length - 1;
  const [zoom, setZoom] = useState<Range>([0, last]);
  const shown = points.slice(zoom[0], zoom[1] + 1);
  const isPosition = metric === 'position';
  const values = shown.map(({ start, value, previous }): DayValues => ({
    day: dayNumber(start),
    value,
    previous: previous?.value ?? null,
    band: isPosition || value === null ? null : [0, value],
  }));
  const highest = Math.max(...values.flatMap(({ value, previous }) => [value ?? 0, previous ?? 0]));
  return (
    <>
      <TimeChart
        label={metricDisplay[metric].label}
        height={248}
        drawing={{
          points: values,
          days: [values[0]!.day, values.at(-1)!.day],
          overlays: marks.map(overlayOf),
          ticks: valueTicks(isPosition ? 1 : 0, highest, isCount(metric)),
          format: (value) => (isCount(metric) ? formatCompact(value, 1000) : formatMetric(metric, value)),
          isLowerBetter: isPosition,
        }}
        details={(index) => <PointDetails point={shown[index]!} metric={metric} marks={marks} />}
      />
      {points.length >= MIN_POINTS_TO_ZOOM && (
        <ZoomBar range={zoom} last={last} nameOf={(index) => formatPeriod(points[index]!)} onChange={setZoom} />
      )}
    </>
  );
}
