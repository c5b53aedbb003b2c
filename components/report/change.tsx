import type { ReactNode } from 'react';
import { isCount, type Compared, type Metric } from '@/lib/analysis/figures';
import { formatPercent } from '@/lib/analysis/format';
import { formatMetric, metricDisplay } from './metric-display';

function sizeOf(metric: Metric, change: number): string {
  if (metric === 'position') return change.toFixed(1);
  if (!isCount(metric)) return `${(change * 100).toFixed(1)} pt`;
  return formatPercent(change);
}

/** Colour is kept for changes that mean something, so that a table of small ones stays calm. */
function isNotable(metric: Metric, current: number, previous: number): boolean {
  const difference = Math.abs(current - previous);
  return difference > previous * 0.04 && (!isCount(metric) || difference >= 2 * Math.sqrt(current + previous));
}

/** The arrow gives the direction and the colour says whether that is good, so neither depends on the other. */
export function Change({ figures, metric }: { figures: Compared; metric: Metric }): ReactNode {
  const [change, previous] = [figures.change?.[metric] ?? null, figures.previous?.[metric] ?? null];
  const title = `Was ${formatMetric(metric, previous)}`;
  if (change === null) {
    return previous === 0 && figures[metric] ? (
      <span title={title} className="text-xs font-normal text-muted">
        new
      </span>
    ) : null;
  }
  const size = sizeOf(metric, Math.abs(change));
  const isFlat = Number.parseFloat(size) === 0;
  const isGood = change > 0 !== Boolean(metricDisplay[metric].isLowerBetter);
  return (
    <span
      title={title}
      className={`text-xs font-normal whitespace-nowrap ${!isNotable(metric, figures[metric]!, previous!) ? 'text-muted' : isGood ? 'text-good' : 'text-bad'}`}
    >
      {!isFlat && (
        <span role="img" aria-label={change > 0 ? 'up' : 'down'}>
          {change > 0 ? '↑' : '↓'}
        </span>
      )}
      {size}
    </span>
  );
}
