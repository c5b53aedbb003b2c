import { z } from 'zod';
import { getQueryMix } from '@/lib/traffic/reports/get-query-mix';
import { listStarredQueries } from '@/lib/traffic/starred-queries/list-starred-queries';
import { siteTool } from '../../define-tool';
import { searchFilterArguments } from '../../filter-arguments';
import * as shared from '../../schemas';
import { scopeArguments, scopeOf } from '../../scope';

export const listStarredQueriesTool = siteTool({
  name: 'list_starred_queries',
  title: 'List starred queries',
  description:
    'The queries that the user has starred, against the period before, and whether each one’s position fell by more than chance explains.',
  tags: ['queries', 'search'],
  verb: listStarredQueries,
  input: z.object({ ...shared.periodArguments, ...searchFilterArguments, ...shared.pagingArguments(50, 'queries') }),
  output: z.object({
    period: shared.coverage.nullable(),
    queries: z.array(
      shared.queryRow.extend({
        fall: z.object({ from: z.number(), to: shared.figure.describe('Null if it no longer shows.') }).nullable(),
      }),
    ),
    notes: shared.notes,
    nextCursor: shared.nextCursor,
  }),
  examples: [{ ask: 'How are my starred queries ranking?', args: { site_id: '{siteId}' } }],
  async run(input, { actor, siteId }) {
    const { data: queries, coverage: period, ...about } = await listStarredQueries(actor, { siteId, ...input });
    return { ...about, period, queries };
  },
});

const mix = shared.period
  .extend({
    clicks: z.object({ brand: z.number(), nonBrand: z.number() }).nullable(),
    queries: z
      .object({ top3: z.number(), top10: z.number(), top20: z.number(), beyond: z.number() })
      .nullable()
      .describe('How many stood at positions 1–3, 4–10, 11–20 and beyond.'),
  })
  .nullable();

export const getQueryMixTool = siteTool({
  name: 'get_query_mix',
  title: 'Brand clicks and queries by position',
  description:
    'Clicks from brand and non-brand queries, and how many queries stand at positions 1–3, 4–10, 11–20 and beyond, in a period and the one before.',
  tags: ['queries', 'search'],
  verb: getQueryMix,
  input: z.object({
    cluster: scopeArguments.cluster,
    query_cluster: scopeArguments.query_cluster,
    ...shared.periodArguments,
    ...searchFilterArguments,
  }),
  output: z.object({ current: mix, previous: mix, notes: shared.notes }),
  examples: [{ ask: 'How much of our search traffic is brand?', args: { site_id: '{siteId}' } }],
  async run({ cluster, query_cluster, ...rest }, context) {
    return getQueryMix(context.actor, { ...(await scopeOf({ cluster, query_cluster }, context)), ...rest });
  },
});
