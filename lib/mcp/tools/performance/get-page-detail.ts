import { z } from 'zod';
import { distinctNotes } from '@/lib/analysis/notes';
import { findSubject } from '@/lib/traffic/reports/find-subject';
import { getPage } from '@/lib/traffic/reports/get-page';
import { listQueries } from '@/lib/traffic/reports/list-queries';
import { siteTool } from '../../define-tool';
import { filterArguments } from '../../filter-arguments';
import * as shared from '../../schemas';
import { intervalArgument, trend, trendAround } from '../../trend';

const SOURCES_SHOWN = 10;

const { pageMatch: _, ...pageFilters } = filterArguments;

export const getPageDetailTool = siteTool({
  name: 'get_page_detail',
  title: 'One page in detail',
  description:
    'Everything about one page: its figures against the period before, the queries that it ranks for, where its visits come from, its clusters and its clicks by day, week or month.',
  tags: ['pages', 'search', 'analytics'],
  verb: getPage,
  input: z.object({
    page: z.string().describe('The page’s address or path, such as /pricing.'),
    ...shared.periodArguments,
    ...pageFilters,
    interval: intervalArgument.optional(),
    order: shared.orderArgument,
    ...shared.pagingArguments(15, 'queries'),
  }),
  output: shared.period.extend({
    label: z.string(),
    spellings: z.array(z.string()).describe('The addresses that are read as this page.'),
    ...shared.compared.shape,
    clusters: z.array(z.object({ name: z.string() })),
    isVanity: z.boolean(),
    sources: z.array(shared.sourceRow).describe('The ten largest, by source / medium.'),
    trend,
    queries: z.array(shared.queryRow),
    notes: shared.notes,
    nextCursor: shared.nextCursor,
  }),
  examples: [
    { ask: 'How is the guide doing, and what does it rank for?', args: { site_id: '{siteId}', page: '{page}' } },
  ],
  async run({ page: address, interval, order, limit, cursor, ...view }, { actor, siteId }) {
    const page = (await findSubject(actor, { siteId, page: address })).page!;
    const { sources, ...detail } = await getPage(actor, { siteId, pageId: page, ...view });
    const queries = await listQueries(actor, { siteId, page, order, limit, cursor, ...view });
    return {
      ...detail,
      sources: sources.slice(0, SOURCES_SHOWN),
      trend: await trendAround(actor, { siteId, page, interval, ...view }, detail, null),
      queries: queries.data,
      notes: distinctNotes([...detail.notes, ...queries.notes]),
      nextCursor: queries.nextCursor,
    };
  },
});
