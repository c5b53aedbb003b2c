import { metrics, type Figures, type Metric } from '@/lib/analysis/figures';
import { formatCount, formatPeriod, formatSigned } from '@/lib/analysis/format';
import { metricDisplay } from '@/lib/analysis/metric-display';
import { coverageOf } from '@/lib/analysis/report';
import { leadMetric } from '@/lib/analysis/sorting';
import { quoted } from './host';
import { periodInPrompt } from './parts';
import type { Row } from './sortable-table';
import type { Performance } from './use-performance';

const unknown = Object.fromEntries(metrics.map((metric) => [metric, null])) as Figures;

/** The table's rows: a site's clusters, or one cluster's pages. */
export function rowsOf(answer: Performance, open: ((id: string) => void) | null): { rows: Row[]; total: Row } {
  const { site, pages, comparison } = answer;
  const against = comparison === 'year' ? 'the year before' : 'the period before';
  const prompt = (subject: string): string =>
    `In Pagetide, what changed for ${subject} the site ${quoted(site.name)} ${periodInPrompt(answer)} against ${against}, why, and what should I do?`;
  const groups = [
    ...answer.clusters.map((cluster) => ({ ...cluster, prompt: prompt(`the cluster ${quoted(cluster.name)} of`) })),
    { ...answer.unclustered, id: 'unclustered', name: 'Unclustered', prompt: prompt('the unclustered pages of') },
  ].map(({ id, ...group }) => ({ ...group, key: id }));
  if (!pages) {
    return {
      rows: groups.map((group) => ({ ...group, open: open && group.pages > 0 ? () => open(group.key) : undefined })),
      total: { ...answer.totals, key: 'total', name: 'Site total', prompt: prompt('all of') },
    };
  }
  const rows = pages.map(({ label, ...figures }) => ({
    ...unknown,
    ...figures,
    key: label,
    name: label,
    prompt: prompt(`the page ${quoted(label)} of`),
  }));
  return { rows, total: groups[0]! };
}

/** Names a column's period where it is not the report's own. */
export function otherPeriod(answer: Performance, metric: Metric): string | null {
  const period = formatPeriod(coverageOf(answer.coverage, metric, 'page') ?? answer);
  return period === formatPeriod(answer) ? null : period;
}

/** Why the rows do not add up to the site's total, where they do not. */
export function reconciliationText({ reconciliation, unclustered, totals }: Performance): string | null {
  const metric = leadMetric(unclustered, totals);
  const [overlap, unlisted] = [reconciliation.overlap, reconciliation.unlisted].map((part) =>
    Math.round(part[metric] ?? 0),
  );
  const parts = [
    overlap ? `${formatCount(overlap)} are counted in more than one cluster` : '',
    unlisted ? `${formatSigned(unlisted)} are in the total but in no page’s row` : '',
  ].filter(Boolean);
  return parts.length > 0 ? `${metricDisplay[metric].label}: ${parts.join('; ')}.` : null;
}
