import { z } from 'zod';
import { listLinkedProperties } from '@/lib/traffic/live-google/linked-property';
import { getDataStatus } from '@/lib/accounts/sites/data-status';
import { listSites } from '@/lib/accounts/sites/get-site';
import { workspaceTool } from '../../define-tool';
import { nextCursor, pagingArguments } from '../../schemas';

const site = z.object({
  id: z.string(),
  name: z.string(),
  url: z.string(),
  isSample: z.boolean().describe('Its figures are generated.'),
  searchConsoleProperty: z.string().nullable().describe('The siteUrl of get_search_analytics.'),
  ga4PropertyId: z.string().nullable().describe('The propertyId of get_ga4_report.'),
  data: z.array(z.object({ source: z.string(), through: z.string(), isStale: z.boolean() })),
});

export const listSitesTool = workspaceTool({
  name: 'list_sites',
  title: 'List sites',
  description:
    'The sites that this connection can reach, with their ids, linked Search Console and GA4 properties, and the last day with data. Start here when the user has not said which site they mean.',
  tags: ['sites'],
  verb: listSites,
  input: z.object(pagingArguments(50, 'sites')),
  output: z.object({ sites: z.array(site), nextCursor }),
  examples: [{ ask: 'Which sites do I have?', args: {} }],
  async run(input, { actor }) {
    const { data, nextCursor } = await listSites(actor, input);
    const links = await listLinkedProperties(actor, {});
    const sites = [];
    for (const found of data) {
      const propertyOf = (kind: string): string | null =>
        links.find((link) => link.siteId === found.id && link.kind === kind)?.property ?? null;
      const properties = { searchConsoleProperty: propertyOf('searchConsole'), ga4PropertyId: propertyOf('ga4') };
      sites.push({ ...found, ...properties, data: (await getDataStatus(actor, { siteId: found.id })).sources });
    }
    return { sites, nextCursor };
  },
});
