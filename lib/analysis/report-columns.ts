import type { Metric } from './figures';
import { formatPeriod, formatSigned } from './format';
import { additiveMetrics, coverageOf, type Report } from './report';
import { formatMetric, hasFigure, tableMetrics } from './metric-display';

/** The columns that some page has a figure for. */
export function pageMetrics({ clusters, unclustered }: Report): Metric[] {
  return tableMetrics.filter((metric) => [unclustered, ...clusters].some((row) => hasFigure(row, metric)));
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

/** For a sentence about the comparison, where the periods differ in length. */
export function perDay({ coverage }: Pick<Report, 'coverage'>): string {
  return Object.values(coverage).some((part) => part?.days) ? ' per day' : '';
}

export function comparisonText({ coverage }: Pick<Report, 'coverage'>): string {
  const previous = Object.values(coverage).find((part) => part?.previous)?.previous;
  return previous
    ? `Compared${perDay({ coverage })} with ${formatPeriod(previous)}`
    : 'No matching earlier period to compare with';
}

export interface AdjustmentRow {
  label: string;
  hint: string;
  /** Signed, for the counts only. */
  cells: Partial<Record<Metric, string>>;
}

/** What stands between the clusters and the site total, where it is not nothing. */
export function adjustmentRows(report: Report): AdjustmentRow[] {
  const { overlap, unlisted } = report.reconciliation;
  const shown = additiveMetrics.filter((metric) => pageMetrics(report).includes(metric));
  return [
    { label: 'Overlap', hint: 'Pages in more than one cluster', values: overlap, sign: -1 },
    {
      label: 'Not in any page row',
      hint: 'Withheld or cut off (+), or counted on several pages (−)',
      values: unlisted,
      sign: 1,
    },
  ]
    .filter(
      ({ values }) =>
        shown.some((metric) => Math.round(values[metric] ?? 0) !== 0) ||
        (values === overlap && report.citations?.overlap),
    )
    .map(({ label, hint, values, sign }) => ({
      label,
      hint,
      cells: Object.fromEntries(
        shown.map((metric) => [
          metric,
          formatSigned(values[metric] && values[metric] * sign, (size) => formatMetric(metric, size, report.currency)),
        ]),
      ),
    }));
}

/** How a site total differs from the column above it, in period or in filter. */
export function totalCaption({ coverage }: Report, metric: Metric): string | null {
  const [site, page] = [coverageOf(coverage, metric, 'site'), coverageOf(coverage, metric, 'page')];
  if (!site || !page) return null;
  if (site.filter !== page.filter) return site.filter ? 'other filter' : 'unfiltered';
  return formatPeriod(site) === formatPeriod(page) ? null : formatPeriod(site);
}
