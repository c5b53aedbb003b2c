import { isCount, metrics, type Metric } from '@/lib/analysis/figures';
import { metricDisplay } from '@/lib/analysis/metric-display';
import { notFound } from '@/lib/platform/errors';
import { withRemedy } from '../failures';
import type { Resource } from './resource';

const rules = `- Rates are fractions, recomputed from sums and never averaged. Users are never added up.
- null is unknown, not zero. Growth from nothing has no percentage.
- A period includes both its ends. A run of days is compared with one of the same length and weekdays (a year earlier: 364 days), calendar months with calendar months, and an imported comparison with its own other period.
- Where two periods differ in length, sums are as counted and every change is per day. Do not work a change out from the two sums.
- Google counts sites, pages and queries separately and withholds rare queries, so none of them adds up to another.
- A page can be in several clusters, so clusters can overlap.
- Visits from AI assistants are a lower bound, since apps often send no referrer.`;

function define(metric: Metric): string {
  const { label, definition, isLowerBetter } = metricDisplay[metric];
  const change = isCount(metric) ? 'a fraction of the previous value' : 'the plain difference';
  return `**${label}** (\`${metric}\`): ${definition}. ${isLowerBetter ? 'Lower is better. ' : ''}Its change is ${change}.`;
}

export const metricsResource: Resource = {
  name: 'metrics',
  title: 'Metric definitions',
  description: 'What each figure means, and the rules that they all follow.',
  mimeType: 'text/markdown',
  uri: 'pagetide://metrics',
  read: async () =>
    `# Metrics\n\n${metrics.map((metric) => `- ${define(metric)}`).join('\n')}\n\n## Rules\n\n${rules}\n`,
};

export const metricResource: Resource = {
  name: 'metric',
  title: 'Metric definition',
  description: 'What one figure means.',
  mimeType: 'text/markdown',
  uri: 'pagetide://metrics/{metric}',
  async read(variables) {
    const metric = metrics.find((name) => name === variables.metric);
    if (!metric) throw withRemedy(notFound('Metric'), `The metrics are ${metrics.join(', ')}.`);
    return define(metric);
  },
};
