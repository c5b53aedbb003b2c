import { z } from 'zod';
import { additiveMetrics } from '@/lib/analysis/report';
import { leadMetric, sortRows } from '@/lib/analysis/sorting';
import { sliceList } from '@/lib/platform/list';
import { getReport } from '@/lib/traffic/reports/get-report';
import { listPages } from '@/lib/traffic/reports/list-pages';
import { shownBy } from '../../apps/views';
import { everyQueryCluster, oneQueryCluster, queryClusterOutput } from './query-cluster-answer';
import { clusterFilter } from '../../choose';
import { siteTool } from '../../define-tool';
import { filterArguments } from '../../filter-arguments';
import * as shared from '../../schemas';

const group = shared.compared.extend({
  pages: z.number(),
  aiCitations: z.number().optional().describe('Times that AI assistants cited its pages, on the days in citations.'),
});
const counts = z.object(Object.fromEntries(additiveMetrics.map((metric) => [metric, shared.figure])));

export const getClusterPerformanceTool = siteTool({
  name: 'get_cluster_performance',
  title: 'Cluster performance',
  description:
    'How the site and each content cluster (a section such as the blog) are doing: clicks, impressions, CTR, position, views, sessions, bounce rate, key events, revenue and visits from AI assistants, each against the period before. With cluster: that one and its pages. Filters such as country and device narrow every figure. Also lists the site’s query clusters (groups of search queries); with query_cluster: that one and its queries. For why clicks changed, use get_diagnosis.',
  tags: ['clusters', 'search', 'analytics'],
  verb: getReport,
  meta: shownBy('clusters'),
  input: z.object({
    cluster: shared.clusterArgument.optional().describe('One cluster’s name or id, or "unclustered".'),
    query_cluster: shared.clusterArgument.optional().describe('One query cluster’s name or id, or "unclustered".'),
    ...shared.periodArguments,
    ...filterArguments,
    order: shared.orderArgument,
    ...shared.pagingArguments(20, 'clusters, or pages of the one cluster,'),
  }),
  output: shared.period.extend({
    site: z.object({ id: z.string(), name: z.string() }),
    comparison: z.enum(['previous', 'year']),
    currency: shared.currency,
    coverage: z.record(z.string(), shared.coverage.nullable()).describe('The days behind each group of figures.'),
    totals: shared.compared.describe('The whole site, under the filters.'),
    clusters: z.array(z.object({ id: z.string(), name: z.string(), ...group.shape })),
    unclustered: group,
    citations: shared.period.extend({ answers: z.number(), total: z.number() }).optional(),
    reconciliation: z
      .object({ overlap: counts, unlisted: counts })
      .describe('All clusters − overlap + unclustered + unlisted (withheld by Google, or cut off) = totals.'),
    assistants: z.array(shared.sourceRow).optional().describe('Visits from each AI assistant. Not with cluster.'),
    conversionPages: z.array(z.object({ path: z.string(), ...shared.pageCompared.shape })).optional(),
    pages: z.array(shared.pageRow).optional().describe('Only with cluster.'),
    ...queryClusterOutput,
    notes: shared.notes,
    nextCursor: shared.nextCursor,
  }),
  examples: [
    { ask: 'How is each section of the site doing?', args: { site_id: '{siteId}' } },
    { ask: 'Which blog posts lost the most?', args: { site_id: '{siteId}', cluster: '{clusterName}', order: 'loss' } },
  ],
  async run({ cluster: reference, query_cluster, order = 'desc', limit, cursor, ...period }, { actor, site, siteId }) {
    const cluster = await clusterFilter(actor, siteId, reference);
    const whole = await getReport(actor, { siteId, ...period });
    const { assistants, conversionPages, queryClusters, queryReconciliation, ...report } = whole;
    if (query_cluster) {
      const asked = { siteId, cluster, order, limit, cursor, ...period };
      return { ...report, site, clusters: [], ...(await oneQueryCluster(actor, whole, query_cluster, asked)) };
    }
    if (cluster) {
      const { data, nextCursor } = await listPages(actor, { siteId, cluster, order, limit, cursor, ...period });
      return { ...report, site, clusters: report.clusters.filter(({ id }) => id === cluster), pages: data, nextCursor };
    }
    const sorted = sortRows(report.clusters, { sort: leadMetric(report.unclustered), order });
    const { data, nextCursor } = sliceList(sorted, { limit, cursor });
    return {
      ...report,
      site,
      clusters: data,
      ...(!cursor && { assistants, conversionPages, ...everyQueryCluster(whole, order) }),
      nextCursor,
    };
  },
});
