import type { Interval } from '@/lib/analysis/intervals';
import type { Period } from '@/lib/analysis/periods';
import { stackSteps } from '@/lib/analysis/stack-steps';
import { sum } from '@/lib/analysis/statistics';
import type { ClusterSeries, ClusterTrends } from '@/lib/traffic/trends/get-cluster-trends';

/** Neither red nor green, which mean worse and better. Each shows on a light and on a dark surface. */
const palette = ['var(--color-accent)', '#dd9a2b', '#8b72d6', '#d678a4', '#6b9bf0', '#a07f62'];

const DAYS_IN_A_SPARKLINE = 100;

const stackedOf = ({ values, stacked }: ClusterSeries): number[] => stacked ?? values;
const isDrawn = (cluster: ClusterSeries): boolean => stackedOf(cluster).some(Boolean);

/** The clusters that have a band of their own: those that add most to the stack. The last row is in no cluster. */
export function colorsOf({ clusters }: ClusterTrends): Map<string, string> {
  const largest = clusters
    .slice(0, -1)
    .filter(isDrawn)
    .sort((a, b) => sum(stackedOf(b)) - sum(stackedOf(a)));
  return new Map(largest.slice(0, palette.length).map(({ id }, index) => [id, palette[index]!]));
}

/** From the bottom. Together they count every page or query once. */
export function bandsOf(trends: ClusterTrends): { label: string; color: string; values: number[] }[] {
  const colors = colorsOf(trends);
  const others = trends.clusters.slice(0, -1).filter((cluster) => !colors.has(cluster.id) && isDrawn(cluster));
  const bandOf = (own: ClusterSeries[], color: string): ReturnType<typeof bandsOf>[number] => ({
    label: own.length > 1 ? `${own.length} other clusters` : `${own[0]?.stacked ? 'Rest of ' : ''}${own[0]?.name}`,
    color,
    values: trends.points.map((_, at) => sum(own.map((cluster) => stackedOf(cluster)[at]!))),
  });
  return [
    ...[...colors].map(([id, color]) => bandOf([trends.clusters.find((cluster) => cluster.id === id)!], color)),
    bandOf(others, 'color-mix(in oklab, var(--color-muted) 70%, var(--color-surface))'),
    bandOf(trends.clusters.slice(-1), 'var(--color-edge)'),
  ].filter(({ values }) => values.some(Boolean));
}

/** By the chart's interval, unless that leaves too few points for a line, or too many for its width. */
export function sparklineValues(points: Period[], values: number[], interval: Interval): (number | null)[] {
  const days = points.map(({ start, end }, at) => ({ start, end, parts: [values[at]!] }));
  const steps = stackSteps(days, interval === 'day' && days.length > DAYS_IN_A_SPARKLINE ? 'week' : interval);
  return (steps.length > 2 ? steps : stackSteps(days, 'day')).map(({ drawn }) => drawn?.[0] ?? null);
}
