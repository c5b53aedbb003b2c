'use client';

import { useMemo, type ReactNode } from 'react';
import {
  Area,
  CartesianGrid,
  ComposedChart,
  Line,
  ReferenceArea,
  ReferenceDot,
  ReferenceLine,
  XAxis,
  YAxis,
  type DotItemDotProps,
} from 'recharts';
import { formatDate } from '@/lib/analysis/format';
import { dateOfDay } from '@/lib/analysis/periods';
import { clamp } from '@/lib/analysis/statistics';
import { margin, type DayValues, type Drawing, type Overlay } from './drawing';
import type { Range } from './scales';

const DAYS_TO_NAME_YEARS = 120;
const POINTS_FOR_THIN_LINE = 120;
/** Over lines and areas, and under the axes and the pointer's dot. */
const VEIL_LAYER = 450;
const ACCENT = 'var(--color-accent)';

const outerMargin = { top: margin.top, right: margin.right, bottom: 0, left: 0 };
const axis = {
  type: 'number',
  axisLine: false,
  tickLine: false,
  tick: { fill: 'var(--color-muted)', fontSize: 11 },
} as const;
const series = { isAnimationActive: false, activeDot: false } as const;

function Mark({ overlay: { from, to, color, opacity }, days }: { overlay: Overlay; days: Range }): ReactNode {
  if (to === undefined) return <ReferenceLine data-mark="rule" x={from} stroke={color} strokeDasharray="2 3" />;
  const [start, end] = [clamp(from, ...days), clamp(to, ...days)];
  return start < end && <ReferenceArea data-mark="span" x1={start} x2={end} fill={color} fillOpacity={opacity} />;
}

/** A value with no neighbour gets a dot, as it would otherwise not be seen. */
function dotsOf(points: DayValues[], key: 'value' | 'previous', onAll = false): (dot: DotItemDotProps) => ReactNode {
  const has = (index: number): boolean => typeof points[index]?.[key] === 'number';
  return function dot({ index, cx, cy, stroke }) {
    const isShown = has(index) && (onAll || !(has(index - 1) || has(index + 1)));
    return isShown && <circle key={index} cx={cx} cy={cy} r={2.5} fill={stroke} />;
  };
}

/** A stack's week or month is a block as wide as its days. */
function asBlocks(points: DayValues[]): DayValues[] {
  return points.flatMap((point) => point.span?.map((day) => ({ ...point, day })) ?? point);
}

function shapesOf({ points, days, overlays, layers, ticks, format, isLowerBetter, hasDots }: Drawing): ReactNode {
  const year = days[1] - days[0] > DAYS_TO_NAME_YEARS;
  function tickOf(day: number): string {
    const point = points.find((one) => one.day === day);
    return point?.tick ?? formatDate(dateOfDay(Math.ceil(point?.span?.[0] ?? day)), { year });
  }
  const parts = points.filter(({ isPart }) => isPart);
  return (
    <>
      <CartesianGrid vertical={false} stroke="var(--color-line)" />
      <XAxis
        {...axis}
        dataKey="day"
        height={margin.bottom}
        domain={days}
        ticks={points.map(({ day }) => day)}
        minTickGap={32}
        tickFormatter={tickOf}
      />
      <YAxis
        {...axis}
        width={margin.left}
        domain={[ticks[0]!, ticks.at(-1)!]}
        ticks={ticks}
        interval={0}
        reversed={isLowerBetter}
        tickFormatter={(value: number) => format(value)}
      />
      {overlays.map((overlay, index) => (
        <Mark key={index} overlay={overlay} days={days} />
      ))}
      {layers?.map((color, index) => (
        <Area
          {...series}
          key={index}
          data-layer={index}
          stackId="layers"
          dataKey={({ parts }: DayValues) => parts?.[index] ?? null}
          stroke="none"
          fill={color}
          fillOpacity={1}
        />
      ))}
      <Area {...series} dataKey="band" stroke="none" fill={ACCENT} fillOpacity={0.1} />
      <Line
        {...series}
        data-line="previous"
        dataKey="previous"
        stroke="var(--color-muted)"
        strokeDasharray="3 4"
        dot={dotsOf(points, 'previous')}
      />
      <Line
        {...series}
        data-line="current"
        dataKey="value"
        stroke={ACCENT}
        strokeWidth={points.length > POINTS_FOR_THIN_LINE ? 1.25 : 2}
        strokeLinejoin="round"
        dot={dotsOf(points, 'value', hasDots)}
      />
      {parts.map(({ day, span }) => (
        <ReferenceArea
          key={day}
          data-mark="part"
          x1={span![0]}
          x2={span![1]}
          fill="var(--color-surface)"
          fillOpacity={0.5}
          zIndex={VEIL_LAYER}
        />
      ))}
    </>
  );
}

/** The only file that imports Recharts, so that a page is usable before the library has arrived. */
export function Plot({ drawing, chosen }: { drawing: Drawing; chosen?: DayValues }): ReactNode {
  // Otherwise every move of the pointer would lay out the axes again.
  const shapes = useMemo(() => shapesOf(drawing), [drawing]);
  const data = useMemo(() => (drawing.layers ? asBlocks(drawing.points) : drawing.points), [drawing]);
  return (
    <ComposedChart responsive width="100%" height="100%" data={data} margin={outerMargin} accessibilityLayer={false}>
      {shapes}
      {chosen && <ReferenceLine x={chosen.day} stroke="var(--color-edge)" />}
      {typeof chosen?.value === 'number' && (
        <ReferenceDot
          x={chosen.day}
          y={chosen.value}
          r={4}
          fill={ACCENT}
          stroke="var(--color-surface)"
          strokeWidth={2}
        />
      )}
    </ComposedChart>
  );
}
