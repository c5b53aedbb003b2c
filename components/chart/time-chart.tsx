'use client';

import { useCallback, useId, useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { formatDate } from '@/lib/analysis/format';
import { dateOfDay } from '@/lib/analysis/periods';
import { linear, spacedDays, type Plotted, type Range, type Scales } from './scales';

interface Props {
  label: string;
  height: number;
  /** The points that the pointer and the arrow keys stop at. */
  line: Plotted[];
  days: Range;
  /** From the lowest to the highest. */
  ticks: number[];
  format: (value: number) => string;
  isLowerBetter: boolean;
  details: (index: number) => ReactNode;
  children: (scales: Scales) => ReactNode;
}

const margin = { top: 8, right: 16, bottom: 24, left: 52 };
const DAYS_TO_NAME_YEARS = 120;

/** Axes, grid and tooltip around some shapes. A chart library would be nearly half of the dashboard's script. */
export function TimeChart({
  label,
  height,
  line,
  days,
  ticks,
  format,
  isLowerBetter,
  details,
  children,
}: Props): ReactNode {
  const clipId = useId();
  const [width, setWidth] = useState(0);
  const [chosen, setChosen] = useState<number | null>(null);
  const measure = useCallback((box: HTMLDivElement) => {
    const observer = new ResizeObserver(() => setWidth(box.clientWidth));
    observer.observe(box);
    return () => observer.disconnect();
  }, []);

  const [left, right, top, bottom] = [margin.left, width - margin.right, margin.top, height - margin.bottom];
  const x = linear(days, [left, right]);
  const y = linear([ticks[0]!, ticks.at(-1)!], isLowerBetter ? [top, bottom] : [bottom, top]);
  const year = days[1] - days[0] > DAYS_TO_NAME_YEARS;
  const halfLabel = year ? 34 : 20;
  const labelled = line.map(([day]) => day).filter((day) => x(day) + halfLabel <= width);
  const point = chosen === null ? undefined : line[chosen];

  function chooseNearest({ clientX, currentTarget }: PointerEvent): void {
    const at = clientX - currentTarget.getBoundingClientRect().left;
    const distance = (index: number): number => Math.abs(x(line[index]![0]) - at);
    setChosen(line.reduce((best, _, index) => (distance(index) < distance(best) ? index : best), 0));
  }

  function step(event: KeyboardEvent): void {
    const [last, from] = [line.length - 1, chosen ?? line.length];
    const next = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: last, Escape: null }[event.key];
    if (next === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    setChosen(next && Math.max(0, Math.min(last, next)));
  }

  return (
    <div
      ref={measure}
      role="application"
      aria-roledescription="chart"
      aria-label={`${label} over time. The arrow keys read each point.`}
      tabIndex={0}
      style={{ height }}
      className="relative touch-pan-y rounded -outline-offset-2"
      onPointerDown={chooseNearest}
      onPointerMove={chooseNearest}
      onPointerLeave={({ pointerType }) => pointerType === 'mouse' && setChosen(null)}
      onBlur={() => setChosen(null)}
      onKeyDown={step}
    >
      {width > 0 && (
        <svg aria-hidden viewBox={`0 0 ${width} ${height}`} className="absolute size-full fill-muted text-[11px]">
          <clipPath id={clipId}>
            <rect x={left - 3} y={top - 3} width={Math.max(0, right - left + 6)} height={bottom - top + 6} />
          </clipPath>
          {ticks.map((tick) => (
            <g key={tick} transform={`translate(0 ${y(tick)})`}>
              <line x1={left} x2={right} stroke="var(--color-line)" />
              <text x={left - 8} dy="0.35em" textAnchor="end">
                {format(tick)}
              </text>
            </g>
          ))}
          {spacedDays(labelled, x, halfLabel * 2 + 32).map((day) => (
            <text key={day} x={x(day)} y={height - 6} textAnchor="middle">
              {formatDate(dateOfDay(day), { year })}
            </text>
          ))}
          <g clipPath={`url(#${clipId})`}>{children({ x, y })}</g>
          {point && (
            <g transform={`translate(${x(point[0])})`}>
              <line y1={top} y2={bottom} stroke="var(--color-edge)" />
              {point[1] !== null && <circle cy={y(point[1])} r={4} className="fill-accent stroke-surface stroke-2" />}
            </g>
          )}
        </svg>
      )}
      <div aria-live="polite" aria-atomic>
        {point && (
          <div
            role="tooltip"
            style={x(point[0]) > width / 2 ? { right: width - x(point[0]) + 12 } : { left: x(point[0]) + 12 }}
            className="pointer-events-none absolute top-2 z-10 grid max-w-64 gap-0.5 rounded-md border bg-surface px-2.5 py-2 text-xs tabular-nums shadow-md"
          >
            {details(chosen!)}
          </div>
        )}
      </div>
    </div>
  );
}
