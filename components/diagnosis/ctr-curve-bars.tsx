import type { ReactNode } from 'react';
import { formatPercent } from '@/lib/analysis/format';

export function CtrCurveBars({ curve }: { curve: { position: number; ctr: number }[] }): ReactNode {
  return (
    <ol
      tabIndex={0}
      aria-label="CTR by position"
      className="relative flex items-end gap-1 overflow-x-auto text-center text-[11px] text-muted tabular-nums"
    >
      {curve.map(({ position, ctr }) => (
        <li key={position} className="grid min-w-10 flex-1 gap-1">
          {formatPercent(ctr)}
          <span
            aria-hidden
            className="min-h-px rounded-t-xs bg-accent/50"
            style={{ height: `${(ctr / curve[0]!.ctr) * 6}rem` }}
          />
          <span className="font-medium text-ink">
            <span className="sr-only">at position </span>
            {position}
          </span>
        </li>
      ))}
    </ol>
  );
}
