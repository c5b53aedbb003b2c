import { z } from 'zod';
import { opportunityKinds } from '@/lib/traffic/pure/opportunities/opportunity';
import { listOpportunities } from '@/lib/traffic/diagnosis/list-opportunities';
import { siteTool } from '../../define-tool';
import { searchFilterArguments } from '../../filter-arguments';
import { figure, nextCursor, notes, pagingArguments, period, periodArguments } from '../../schemas';

const page = z.object({ label: z.string() });

const opportunity = z.object({
  kind: z.enum(opportunityKinds),
  query: z.string().optional(),
  page: page.nullable().optional(),
  pages: z.array(page.extend({ share: z.number() })).optional(),
  estimatedClicks: z.number().describe('More clicks over a period as long as this one.'),
  clicks: z.number(),
  impressions: z.number(),
  position: figure,
  usualCtr: z.number().optional(),
  earlierClicks: z.number().optional(),
});

export const listOpportunitiesTool = siteTool({
  name: 'list_opportunities',
  title: 'List quick wins',
  description:
    'Quick wins on pages that exist: queries within striking distance, pages with a low CTR for their position, decaying pages and cannibalisation, each sized in clicks.',
  tags: ['pages', 'queries', 'search'],
  verb: listOpportunities,
  input: z.object({
    kind: z.enum(opportunityKinds).optional().describe('Only this kind.'),
    ...periodArguments,
    ...searchFilterArguments,
    ...pagingArguments(25),
  }),
  output: period.extend({
    counts: z.record(z.string(), z.number()),
    unavailable: z.record(z.string(), z.string()).describe('Why a kind cannot be looked for in this data.'),
    opportunities: z.array(opportunity),
    notes,
    nextCursor,
  }),
  examples: [{ ask: 'Where are the quick wins?', args: { site_id: '{siteId}' } }],
  async run(input, { actor, siteId }) {
    const { data: opportunities, ...about } = await listOpportunities(actor, { siteId, ...input });
    return { ...about, opportunities };
  },
});
