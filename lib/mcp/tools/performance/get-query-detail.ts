import { z } from 'zod';
import { findSubject } from '@/lib/traffic/reports/find-subject';
import { getQuery } from '@/lib/traffic/reports/get-query';
import { siteTool } from '../../define-tool';
import { searchFilterArguments } from '../../filter-arguments';
import * as shared from '../../schemas';
import { intervalArgument, trend, trendAround } from '../../trend';

const { brand: _brand, queryMatch: _match, ...queryFilters } = searchFilterArguments;

export const getQueryDetailTool = siteTool({
  name: 'get_query_detail',
  title: 'One query in detail',
  description:
    'Everything about one search query: its clicks, impressions, CTR and position against the period before, the pages that Google shows for it, and its clicks by day, week or month. Use it for "where do we rank for …?".',
  tags: ['queries', 'search'],
  verb: getQuery,
  input: z.object({
    query: z.string().describe('The query, as people search for it.'),
    ...shared.periodArguments,
    ...queryFilters,
    interval: intervalArgument.optional(),
    ...shared.pagingArguments(10, 'pages'),
  }),
  output: shared.period.extend({
    ...shared.queryRow.shape,
    trend,
    pages: z.array(z.object({ label: z.string(), ...shared.searchCompared.shape })),
    notes: shared.notes,
    nextCursor: shared.nextCursor,
  }),
  examples: [{ ask: 'Where do we rank for this?', args: { site_id: '{siteId}', query: '{query}' } }],
  async run({ query: text, interval, ...rest }, { actor, siteId }) {
    const query = (await findSubject(actor, { siteId, query: text })).query!;
    const { data: pages, ...detail } = await getQuery(actor, { siteId, queryId: query, ...rest });
    return { ...detail, pages, trend: await trendAround(actor, { ...rest, siteId, query, interval }, detail, null) };
  },
});
