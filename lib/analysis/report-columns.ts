import type { Metric } from './figures';
import { formatPeriod } from './format';
import { coverageOf, type Report } from './report';
import { tableMetrics } from './metric-display';

/** The columns that some page has a figure for. */
export function pageMetrics({ clusters, unclustered }: Report): Metric[] {
  return tableMetrics.filter((metric) => [unclustered, ...clusters].some((row) => row[metric] !== null));
}

/** Names each column's period, but only where they are not all the report's own. */
export function columnPeriods(report: Report): (metric: Metric) => string | null {
  const periodOf = (metric: Metric): string | null => {
    const coverage = coverageOf(report.coverage, metric, 'page');
    return coverage && formatPeriod(coverage);
  };
  const differ = pageMetrics(report).some((metric) => periodOf(metric) !== formatPeriod(report));
  return differ ? periodOf : () => null;
}
