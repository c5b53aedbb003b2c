import type { ReactNode } from 'react';
import { changeDisplay, earlierText, isPerDay, type Changing } from '@/lib/analysis/change-display';
import type { Metric } from '@/lib/analysis/figures';

export const toneClasses = { good: 'text-good', bad: 'text-bad', muted: 'text-muted' };

/** An arrow or a word says whether it is good, so that nobody needs the colour. */
export function Change({
  figures,
  metric,
  currency,
}: {
  figures: Changing;
  metric: Metric;
  currency?: string | null;
}): ReactNode {
  const change = changeDisplay(figures, metric);
  if (!change) return null;
  return (
    <span
      title={`Was ${earlierText(figures, metric, currency)}`}
      className={`text-xs font-normal whitespace-nowrap ${toneClasses[change.tone]}`}
    >
      {change.direction && (
        <span role="img" aria-label={change.direction}>
          {change.direction === 'up' ? '↑' : '↓'}
        </span>
      )}
      {change.size}
      {isPerDay(figures, metric) && ' per day'}
    </span>
  );
}
