import { deviationsApart, isCount, type Compared, type Metric } from './figures';
import { formatPercent, plural } from './format';
import { formatMetric, metricDisplay } from './metric-display';

type Values = Partial<Record<Metric, number | null>>;

/** As much of `Compared` as a change needs. */
export type Changing = Values & { previous: Values | null; change: Values | null };

export interface ChangeDisplay {
  /** Without a sign, or "new" for growth from nothing. Where lower is better, it ends in "better" or "worse". */
  size: string;
  direction: 'up' | 'down' | null;
  tone: 'good' | 'bad' | 'muted';
}

function sizeOf(metric: Metric, change: number): string {
  if (metric === 'position') return change.toFixed(1);
  if (!isCount(metric)) return `${(change * 100).toFixed(1)} pt`;
  return formatPercent(change);
}

/** A count's change is per day, so it tells how the periods differ in length even where `days` was not passed on. */
function lengthRatioOf(current: number, previous: number, change: number): number {
  return current > 0 ? current / (1 + change) / previous : 1;
}

/** Money is no count of chance events, so its change is weighed as if the key events behind it had moved as much. */
function isNotableRevenue({ keyEvents, previous }: Changing, change: number): boolean {
  const sales = Math.max(keyEvents ?? 0, previous?.keyEvents ?? 0);
  return Math.abs(change) > 0.04 && deviationsApart(sales * (1 + change), sales, 1) >= 2;
}

/** Colour is kept for changes that mean something, so that a table of small ones stays calm. */
function isNotable(metric: Metric, current: number, previous: number, change: number): boolean {
  if (!isCount(metric)) return Math.abs(change) > previous * 0.04;
  return Math.abs(change) > 0.04 && deviationsApart(current, previous, lengthRatioOf(current, previous, change)) >= 2;
}

/** Whether a change is not the plain one between the two sums, since their periods differ in length. */
export function isPerDay(figures: Changing, metric: Metric): boolean {
  const [current, previous, change] = [figures[metric], figures.previous?.[metric], figures.change?.[metric]];
  if (!isCount(metric) || !current || !previous || typeof change !== 'number') return false;
  return Math.abs(lengthRatioOf(current, previous, change) - 1) > 1e-6;
}

/** "3,100", or "3,100 in 31 days" where the periods differ in length. */
export function earlierText(
  figures: Changing & Pick<Compared, 'days'>,
  metric: Metric,
  currency?: string | null,
): string {
  const days = figures.days?.[metric];
  return (
    formatMetric(metric, figures.previous?.[metric] ?? null, currency) +
    (days ? ` in ${plural(days.previous, 'day')}` : '')
  );
}

/** Up is always good. Where lower is better, an arrow could mean the number or the ranking, so a word takes its place. */
export function changeDisplay(figures: Changing, metric: Metric): ChangeDisplay | null {
  const [change, previous] = [figures.change?.[metric] ?? null, figures.previous?.[metric] ?? null];
  if (change === null)
    return previous === 0 && figures[metric] ? { size: 'new', direction: null, tone: 'muted' } : null;
  const size = sizeOf(metric, Math.abs(change));
  const { isLowerBetter = false } = metricDisplay[metric];
  const [isGood, hasMoved] = [change > 0 !== isLowerBetter, Number.parseFloat(size) !== 0];
  const isColored =
    metric === 'revenue' ? isNotableRevenue(figures, change) : isNotable(metric, figures[metric]!, previous!, change);
  return {
    size: hasMoved && isLowerBetter ? `${size} ${isGood ? 'better' : 'worse'}` : size,
    direction: !hasMoved || isLowerBetter ? null : isGood ? 'up' : 'down',
    tone: !isColored ? 'muted' : isGood ? 'good' : 'bad',
  };
}

export function changeText({ direction, size }: ChangeDisplay): string {
  return (direction ? { up: '↑', down: '↓' }[direction] : '') + size;
}
