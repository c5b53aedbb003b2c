import type { Compared } from './figures';
import { formatPeriod, formatSigned } from './format';
import { samePeriod } from './periods';
import type { QueryReconciliation, Report } from './report';
import type { AdjustmentRow } from './report-columns';

/** What stands between the query clusters and their total, where it is not nothing. */
export function queryAdjustmentRows({ overlap, unlisted }: QueryReconciliation): AdjustmentRow[] {
  return [
    { label: 'Overlap', hint: 'Queries in more than one cluster', counts: overlap, sign: -1 },
    { label: 'Not in any query row', hint: 'Withheld as rare, or cut off by an export', counts: unlisted, sign: 1 },
  ]
    .filter(({ counts }) => counts.clicks || counts.impressions)
    .map(({ label, hint, counts: { clicks, impressions }, sign }) => ({
      label,
      hint,
      cells: {
        clicks: formatSigned(clicks && clicks * sign),
        impressions: formatSigned(impressions && impressions * sign),
      },
    }));
}

/** The site's own total, unless that is of other days than the queries. */
export function queryTotal(
  report: Report,
  { listed, unlisted }: QueryReconciliation,
): { label: string; figures: Compared } {
  if (unlisted.clicks === null) return { label: 'All listed queries', figures: listed };
  return { label: report.filter ? 'Filtered total' : 'Site total', figures: report.totals };
}

export function queryCaveats(report: Report): string[] {
  const whole = report.queryReconciliation;
  if (!whole) return [];
  const otherDays = samePeriod(whole.coverage, report) ? [] : [`These figures cover ${formatPeriod(whole.coverage)}.`];
  return [...otherDays, ...whole.notes.map(({ message }) => message)];
}
