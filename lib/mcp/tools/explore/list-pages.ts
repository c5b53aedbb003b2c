import { z } from 'zod';
import { listPages } from '@/lib/traffic/reports/list-pages';
import { clusterFilter } from '../../choose';
import { siteTool } from '../../define-tool';
import { filterArguments } from '../../filter-arguments';
import * as shared from '../../schemas';
import { scopeArguments } from '../../scope';

export const listPagesTool = siteTool({
  name: 'list_pages',
  title: 'List pages',
  description:
    'The site’s pages with their search and GA4 figures against the period before, sorted by any of them, or by what was gained or lost.',
  tags: ['pages', 'search', 'analytics'],
  verb: listPages,
  input: z.object({
    cluster: scopeArguments.cluster,
    search: z.string().optional().describe('Only pages whose path holds this text.'),
    sort: shared.pageCompared
      .omit({ previous: true, change: true })
      .keyof()
      .optional()
      .describe('Clicks unless given.'),
    order: shared.orderArgument,
    ...shared.periodArguments,
    ...filterArguments,
    ...shared.pagingArguments(25, 'pages'),
  }),
  output: shared.period.extend({
    currency: shared.currency,
    totals: shared.pageCompared.extend({ pages: z.number() }).describe('Of all matching pages.'),
    pages: z.array(shared.pageRow),
    notes: shared.notes,
    nextCursor: shared.nextCursor,
  }),
  examples: [
    { ask: 'Which pages bring the most key events?', args: { site_id: '{siteId}', sort: 'keyEvents', limit: 5 } },
  ],
  async run({ cluster: reference, ...rest }, { actor, site, siteId }) {
    const cluster = await clusterFilter(actor, siteId, reference);
    const { data: pages, ...about } = await listPages(actor, { siteId, cluster, ...rest });
    return { ...about, currency: site.currency, pages };
  },
});
