'use client';

import dynamic from 'next/dynamic';
import { useState, type KeyboardEvent, type PointerEvent, type ReactNode } from 'react';
import { margin, type Drawing } from './drawing';
import { linear } from './scales';

const Plot = dynamic(() => import('./plot').then((module) => module.Plot), {
  ssr: false,
  loading: () => (
    <div
      data-placeholder
      style={{ inset: `${margin.top}px ${margin.right}px ${margin.bottom}px ${margin.left}px` }}
      className="absolute rounded bg-sunken/60"
    />
  ),
});

interface Props {
  label: string;
  height: number | string;
  drawing: Drawing;
  details: (index: number) => ReactNode;
}

const TOOLTIP_GAP = 12;

/** Holds a chart's place, and reads out the point that the pointer or the arrow keys choose. */
export function TimeChart({ label, height, drawing, details }: Props): ReactNode {
  const [chosen, setChosen] = useState<number | null>(null);
  const { points, days } = drawing;
  const shareOfWidth = linear(days, [0, 1]);
  const point = chosen === null ? undefined : points[chosen];

  function chooseNearest({ clientX, currentTarget }: PointerEvent): void {
    const { left, right } = currentTarget.getBoundingClientRect();
    const at = linear([left + margin.left, right - margin.right], days)(clientX);
    const distance = (index: number): number => Math.abs(points[index]!.day - at);
    setChosen(points.reduce((best, _, index) => (distance(index) < distance(best) ? index : best), 0));
  }

  function step(event: KeyboardEvent): void {
    const [last, from] = [points.length - 1, chosen ?? points.length];
    const next = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: last, Escape: null }[event.key];
    if (next === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    setChosen(next && Math.max(0, Math.min(last, next)));
  }

  function besideDay(day: number): { left: string } | { right: string } {
    const share = shareOfWidth(day);
    const beyond = (part: number): string => `calc(${part * 100}% + ${TOOLTIP_GAP}px)`;
    return share > 0.5 ? { right: beyond(1 - share) } : { left: beyond(share) };
  }

  /** A phone has no room beside the day. */
  const atFarEdge = (day: number): string =>
    shareOfWidth(day) > 0.5 ? 'max-sm:right-auto! max-sm:-left-12!' : 'max-sm:-right-4! max-sm:left-auto!';

  return (
    <div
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
      <div inert className="absolute inset-0">
        <Plot drawing={drawing} chosen={point} />
      </div>
      <div aria-live="polite" aria-atomic style={{ left: margin.left, right: margin.right }} className="absolute top-2">
        {point && (
          <div
            role="tooltip"
            style={besideDay(point.day)}
            className={`pointer-events-none absolute z-10 grid max-w-64 gap-0.5 rounded-md border bg-surface px-2.5 py-2 text-xs tabular-nums shadow-md ${atFarEdge(point.day)}`}
          >
            {details(chosen!)}
          </div>
        )}
      </div>
    </div>
  );
}
