import type { ReactNode } from 'react';
import { DASH, formatSigned, plural } from '@/lib/analysis/format';
import type { Change, Interval } from '@/lib/visibility/pure/uncertainty';

export function formatScore(score: number | null): string {
  return score === null ? DASH : score.toFixed(1).replace(/\.0$/, '');
}

export function formatInterval(interval: Interval | null): string {
  return interval ? `${Math.round(interval.low)}–${Math.round(interval.high)}` : DASH;
}

/** The score as a mark on a track from 0 to 100, within its interval. */
export function ScoreBar({ score, interval }: { score: number | null; interval: Interval | null }): ReactNode {
  const { low, high } = interval ?? { low: 0, high: 0 };
  return (
    <span
      className="flex items-center justify-end gap-2"
      title={interval ? `95% interval: ${formatInterval(interval)}` : undefined}
    >
      {score !== null && (
        <span aria-hidden className="relative h-1.5 w-20 rounded-full bg-sunken max-sm:hidden">
          <span
            className="absolute inset-y-0 rounded-full bg-accent/25"
            style={{ left: `${low}%`, width: `${high - low}%` }}
          />
          <span className="absolute -inset-y-0.5 w-0.5 rounded-full bg-accent" style={{ left: `${score}%` }} />
        </span>
      )}
      <span className="w-8 font-medium">{formatScore(score)}</span>
    </span>
  );
}

/** Only a change beyond noise gets an arrow and a colour. */
export function ScoreChange({ change }: { change: Change | null }): ReactNode {
  if (!change)
    return (
      <span className="text-muted" title="Fewer than three prompts were answered in both periods">
        {DASH}
      </span>
    );
  const { points, low, high, prompts, verdict } = change;
  const signed = (value: number): string => formatSigned(value, formatScore);
  const title = `${signed(points)} points (${signed(low)} to ${signed(high)}) on the ${plural(prompts, 'prompt')} asked in both periods`;
  if (verdict === 'noise')
    return (
      <span className="text-muted" title={title}>
        Within noise
      </span>
    );
  return (
    <span className={`font-medium ${verdict === 'up' ? 'text-good' : 'text-bad'}`} title={title}>
      <span aria-hidden>{verdict === 'up' ? '↑' : '↓'} </span>
      {signed(points)}
    </span>
  );
}
