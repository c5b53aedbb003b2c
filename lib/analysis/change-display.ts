import { isCount, type Metric } from './figures';
import { formatPercent } from './format';
import { metricDisplay } from './metric-display';

type Values = Partial<Record<Metric, number | null>>;

/** As much of `Compared` as a change needs. */
export type Changing = Values & { previous: Values | null; change: Values | null };

export interface ChangeDisplay {
  /** Without a sign, or "new" for growth from nothing. */
  size: string;
  direction: 'up' | 'down' | null;
  tone: 'good' | 'bad' | 'muted';
}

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

/** The direction and whether it is good are apart, since a lower position is better. */
export function changeDisplay(figures: Changing, metric: Metric): ChangeDisplay | null {
  const [change, previous] = [figures.change?.[metric] ?? null, figures.previous?.[metric] ?? null];
  if (change === null)
    return previous === 0 && figures[metric] ? { size: 'new', direction: null, tone: 'muted' } : null;
  const size = sizeOf(metric, Math.abs(change));
  const isGood = change > 0 !== Boolean(metricDisplay[metric].isLowerBetter);
  return {
    size,
    direction: Number.parseFloat(size) === 0 ? null : change > 0 ? 'up' : 'down',
    tone: !isNotable(metric, figures[metric]!, previous!) ? 'muted' : isGood ? 'good' : 'bad',
  };
}

export function changeText({ direction, size }: ChangeDisplay): string {
  return (direction ? { up: '↑', down: '↓' }[direction] : '') + size;
}
