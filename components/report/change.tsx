import type { ReactNode } from 'react';
import { changeDisplay, earlierText, isPerDay, type Changing } from '@/lib/analysis/change-display';
import type { Metric } from '@/lib/analysis/figures';

export const toneClasses = { good: 'text-good', bad: 'text-bad', muted: 'text-muted' };

/** The arrow gives the direction and the colour says whether that is good, so neither depends on the other. */
export function Change({ figures, metric }: { figures: Changing; metric: Metric }): ReactNode {
  const change = changeDisplay(figures, metric);
  if (!change) return null;
  return (
    <span
      title={`Was ${earlierText(figures, metric)}`}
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
