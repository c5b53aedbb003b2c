import type { ReactNode } from 'react';

export function ProgressBar({ fraction, label }: { fraction: number; label: string }): ReactNode {
  const percent = Math.round(fraction * 100);
  return (
    <div className="grid w-full gap-1.5 text-left">
      <p className="flex justify-between gap-4 text-[13px] text-muted">
        <span aria-live="polite">{label}</span>
        <span className="tabular-nums">{percent}%</span>
      </p>
      <div
        role="progressbar"
        aria-label={label}
        aria-valuenow={percent}
        className="h-1.5 overflow-hidden rounded-full bg-line"
      >
        <div
          className="h-full rounded-full bg-accent transition-[width] duration-500"
          style={{ width: `${Math.max(percent, 3)}%` }}
        />
      </div>
    </div>
  );
}
