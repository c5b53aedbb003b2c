'use client';

import { useState, type ReactNode } from 'react';
import type { DayValues, Overlay } from '@/components/chart/drawing';
import { valueTicks, type Range } from '@/components/chart/scales';
import { daysSpanned, partText, stepOf } from '@/components/chart/steps';
import { TimeChart } from '@/components/chart/time-chart';
import { ZoomBar } from '@/components/chart/zoom-bar';
import { chartPoints, drawnValue, type ChartPoint } from '@/lib/analysis/chart-points';
import { isCount, type Metric } from '@/lib/analysis/figures';
import { formatCompact, formatPeriod } from '@/lib/analysis/format';
import type { Interval } from '@/lib/analysis/intervals';
import { formatMetric, metricDisplay } from '@/lib/analysis/metric-display';
import { dayNumber, overlaps } from '@/lib/analysis/periods';
import type { Coverage } from '@/lib/analysis/report';
import type { TrendRow } from '@/lib/analysis/trend-rows';
import { markStyles, type ChartMark } from './chart-marks';

export interface TrendChartProps {
  trend: TrendRow[];
  metric: Metric;
  /** The period and the one compared with. Null for all of the trend. */
  coverage: Coverage | null;
  marks: ChartMark[];
  currency?: string | null;
}

const MIN_POINTS_TO_ZOOM = 10;
const MAX_DOTS = 30;

function PointDetails({ point, metric, marks, currency }: { point: ChartPoint } & TrendChartProps): ReactNode {
  return (
    <>
      {[point, ...(point.previous ? [point.previous] : [])].map((side, index) => (
        <p key={index} className={`flex justify-between gap-4 ${index > 0 ? 'text-muted' : ''}`}>
          {formatPeriod(side)} <strong className="font-semibold">{formatMetric(metric, side.value, currency)}</strong>
        </p>
      ))}
      {point.part && <p className="text-muted">{partText(point.part)}</p>}
      {!point.part && point.previous?.part && (
        <p className="text-muted">Earlier: {partText(point.previous.part).toLowerCase()}</p>
      )}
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

type Props = TrendChartProps & { interval: Interval };

function ZoomedLine({ points, interval, ...props }: Props & { points: ChartPoint[] }): ReactNode {
  const { metric, marks } = props;
  const last = points.length - 1;
  const [zoom, setZoom] = useState<Range>([0, last]);
  const shown = points.slice(zoom[0], zoom[1] + 1);
  const isPosition = metric === 'position';
  const values = shown.map((point): DayValues => {
    const value = drawnValue(point);
    const band: Range | null = isPosition || value === null ? null : [0, value];
    return { ...stepOf(point, interval), value, previous: drawnValue(point.previous), band };
  });
  const highest = Math.max(...values.flatMap(({ value, previous }) => [value ?? 0, previous ?? 0]));
  return (
    <>
      <TimeChart
        label={metricDisplay[metric].label}
        height={248}
        drawing={{
          points: values,
          days: daysSpanned(values),
          overlays: marks.map(overlayOf),
          ticks: valueTicks(isPosition ? 1 : 0, highest, isCount(metric)),
          format: (value) => (isCount(metric) ? formatCompact(value, 1000) : formatMetric(metric, value)),
          isLowerBetter: isPosition,
          hasDots: interval !== 'day' && values.length <= MAX_DOTS,
        }}
        details={(index) => <PointDetails point={shown[index]!} {...props} />}
      />
      {points.length >= MIN_POINTS_TO_ZOOM && (
        <ZoomBar range={zoom} last={last} nameOf={(index) => formatPeriod(points[index]!)} onChange={setZoom} />
      )}
    </>
  );
}

export function TrendChart(props: Props): ReactNode {
  return <ZoomedLine {...props} points={chartPoints(props.trend, props.metric, props.coverage, props.interval)} />;
}
