import { z } from 'zod';
import { isCount, metrics } from '@/lib/analysis/figures';
import { sliceList } from '@/lib/platform/list';
import { getTrend } from '@/lib/traffic/reports/get-trend';
import { getClusterTrends } from '@/lib/traffic/trends/get-cluster-trends';
import { siteTool } from '../../define-tool';
import { filterArguments } from '../../filter-arguments';
import * as shared from '../../schemas';
import { scopeArguments, scopeOf } from '../../scope';
import { intervalArgument } from '../../trend';

const isPartial = z.boolean().describe('It lacks some of its days, so lower counts are no fall.');

export const getTrendTool = siteTool({
  name: 'get_trend',
  title: 'Figures over time',
  description:
    'Every figure by day, week (Monday to Sunday) or month, newest first: for the site, or for one cluster, page, query or query cluster. Rates come from each interval’s sums.',
  tags: ['search', 'analytics'],
  verb: getTrend,
  input: z.object({
    ...scopeArguments,
    start: shared.rangeArguments.start.describe('First day, YYYY-MM-DD. Without start and end: all history.'),
    end: shared.rangeArguments.end,
    ...filterArguments,
    interval: intervalArgument.default('week'),
    ...shared.pagingArguments(30, 'points'),
  }),
  output: z.object({
    points: z.array(
      shared.compared
        .omit({ previous: true, change: true })
        .extend({ ...shared.period.shape, isPartial: isPartial.optional() }),
    ),
    notes: shared.notes,
    nextCursor: shared.nextCursor,
  }),
  examples: [{ ask: 'How have our clicks gone, month by month?', args: { site_id: '{siteId}', interval: 'month' } }],
  async run({ cluster, page, query, query_cluster, limit, cursor, ...rest }, context) {
    const scope = await scopeOf({ cluster, page, query, query_cluster }, context);
    const { points, notes } = await getTrend(context.actor, { ...scope, ...rest });
    const { data, nextCursor } = sliceList(points.toReversed(), { limit, cursor });
    return { points: data, notes, nextCursor };
  },
});

export const getClusterTrendsTool = siteTool({
  name: 'get_cluster_trends',
  title: 'All clusters over time',
  description:
    'One count by day, week or month for every cluster, or every query cluster, largest first. Clusters may overlap: to add them up, take a cluster’s stacked in place of its values wherever it has that.',
  tags: ['clusters', 'search', 'analytics'],
  verb: getClusterTrends,
  input: z.object({
    kind: shared.clusterKindArgument,
    metric: z.enum(metrics.filter(isCount)).optional().describe('Default clicks.'),
    ...shared.rangeArguments,
    ...filterArguments,
    interval: intervalArgument.default('week'),
    ...shared.pagingArguments(20, 'clusters'),
  }),
  output: z.object({
    metric: z.string(),
    points: z.array(shared.period.extend({ isPartial })),
    clusters: z.array(
      z.object({
        name: z.string(),
        values: z.array(z.number()).describe('One for each point.'),
        stacked: z.array(z.number()).optional().describe('Without what a smaller cluster has too.'),
      }),
    ),
    notes: shared.notes,
    nextCursor: shared.nextCursor,
  }),
  examples: [{ ask: 'Which sections are growing, week by week?', args: { site_id: '{siteId}' } }],
  async run({ limit, cursor, ...rest }, { actor, siteId }) {
    const { clusters, ...about } = await getClusterTrends(actor, { siteId, ...rest });
    const { data, nextCursor } = sliceList(clusters, { limit, cursor });
    return { ...about, clusters: data, nextCursor };
  },
});
