import { z } from 'zod';
import { listPageOpportunities } from '@/lib/advice/opportunities/list-page-opportunities';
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

const advice = z.object({
  title: z.string(),
  summary: z.string(),
  action: z.string().nullable(),
  link: z.object({ label: z.string(), url: z.string() }).nullable(),
});

const advisedPage = advice.extend({
  page: page.nullable(),
  isPageGuessed: z.boolean(),
  kind: z.enum(opportunityKinds),
  monthlyGain: z.object({ clicks: z.number(), keyEvents: figure, revenue: figure }),
  queries: z.array(z.object({ query: z.string(), clicks: z.number(), impressions: z.number(), position: z.number() })),
});

export const listOpportunitiesTool = siteTool({
  name: 'list_opportunities',
  title: 'List quick wins',
  description:
    'Quick wins on pages that exist: queries within striking distance, pages with a low CTR for their position, decaying pages and cannibalisation, each sized in clicks. With by_page, each page comes once, with its queries, its gain a month and what to do.',
  tags: ['pages', 'queries', 'search'],
  verb: listOpportunities,
  input: z.object({
    kind: z.enum(opportunityKinds).optional().describe('Only this kind.'),
    by_page: z.boolean().optional().describe('Answer in `pages`, by worth, in place of `opportunities`.'),
    ...periodArguments,
    ...searchFilterArguments,
    ...pagingArguments(25),
  }),
  output: period.extend({
    counts: z.record(z.string(), z.number()),
    unavailable: z.record(z.string(), z.string()).describe('Why a kind cannot be looked for in this data.'),
    opportunities: z.array(opportunity),
    pages: z.array(advisedPage).optional(),
    warnings: z.array(advice).optional().describe('With by_page: signs of a hack.'),
    currency: z.string().nullable().optional(),
    notes,
    nextCursor,
  }),
  examples: [{ ask: 'Where are the quick wins?', args: { site_id: '{siteId}' } }],
  async run({ by_page: byPage, ...input }, { actor, siteId }) {
    if (byPage) {
      const { data: pages, ...about } = await listPageOpportunities(actor, { siteId, ...input });
      return { ...about, opportunities: [], pages };
    }
    const { data: opportunities, ...about } = await listOpportunities(actor, { siteId, ...input });
    return { ...about, opportunities };
  },
});
