'use client';

import { useRef, type PointerEvent, type ReactNode } from 'react';
import type { Range } from './scales';

interface Props {
  /** The first and last point shown, by index. */
  range: Range;
  last: number;
  nameOf: (index: number) => string;
  onChange: (range: Range) => void;
}

/** Two native sliders, so the keyboard and touch work as they do anywhere. Dragging between them pans. */
export function ZoomBar({ range: [from, to], last, nameOf, onChange }: Props): ReactNode {
  const grabbed = useRef({ clientX: 0, from });

  function pan({ clientX, currentTarget, pointerId }: PointerEvent): void {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const moved = Math.round(((clientX - grabbed.current.clientX) / currentTarget.parentElement!.clientWidth) * last);
    const start = Math.max(0, Math.min(last - (to - from), grabbed.current.from + moved));
    onChange([start, start + to - from]);
  }

  const handle = (label: string, value: number, moveTo: (index: number) => Range): ReactNode => (
    <input
      type="range"
      aria-label={label}
      aria-valuetext={nameOf(value)}
      max={last}
      value={value}
      onChange={({ target }) => onChange(moveTo(target.valueAsNumber))}
      className="zoom-handle"
    />
  );
  return (
    <div className="relative mr-3.5 ml-11.5 h-6 print:invisible">
      <div className="absolute inset-x-1.5 inset-y-2 rounded-full bg-sunken">
        <div
          style={{ left: `${(from / last) * 100}%`, width: `${((to - from) / last) * 100}%` }}
          className="absolute h-full cursor-grab touch-none bg-edge/60"
          onPointerDown={({ clientX, currentTarget, pointerId }) => {
            grabbed.current = { clientX, from };
            currentTarget.setPointerCapture(pointerId);
          }}
          onPointerMove={pan}
        />
      </div>
      {handle('Zoom from', from, (index) => [Math.min(index, to - 1), to])}
      {handle('Zoom to', to, (index) => [from, Math.max(index, from + 1)])}
    </div>
  );
}
