import { z } from 'zod';
import { listQueries } from '@/lib/traffic/reports/list-queries';
import { siteTool } from '../../define-tool';
import { searchFilterArguments } from '../../filter-arguments';
import * as shared from '../../schemas';
import { scopeArguments, scopeOf } from '../../scope';

export const listQueriesTool = siteTool({
  name: 'list_queries',
  title: 'List queries',
  description:
    'The search queries of the site, a cluster, a page or a query cluster, against the period before, filtered by text and sorted by any figure, or by what was gained or lost.',
  tags: ['queries', 'search'],
  verb: listQueries,
  input: z.object({
    cluster: scopeArguments.cluster,
    page: scopeArguments.page,
    query_cluster: scopeArguments.query_cluster,
    search: z.string().optional().describe('Only queries that hold this text.'),
    sort: shared.searchFigures.keyof().optional().describe('Clicks unless given.'),
    order: shared.orderArgument,
    ...shared.periodArguments,
    ...searchFilterArguments,
    ...shared.pagingArguments(25, 'queries'),
  }),
  output: z.object({
    period: shared.coverage.nullable(),
    queries: z.array(shared.queryRow),
    notes: shared.notes,
    nextCursor: shared.nextCursor,
  }),
  examples: [
    {
      ask: 'Which of the blog’s queries lost clicks?',
      args: { site_id: '{siteId}', cluster: '{clusterName}', order: 'loss' },
    },
  ],
  async run({ cluster, page, query_cluster, ...rest }, context) {
    const scope = await scopeOf({ cluster, page, query_cluster }, context);
    const { data: queries, coverage: period, ...about } = await listQueries(context.actor, { ...scope, ...rest });
    return { ...about, period, queries };
  },
});
