import { z } from 'zod';
import { getPortfolio } from '@/lib/agency/portfolio/get-portfolio';
import { standings } from '@/lib/agency/portfolio/standing';
import { workspaceTool } from '../../define-tool';
import { figure, nextCursor, pagingArguments, period } from '../../schemas';

const analysis = period.extend({
  metric: z.string(),
  level: z.string().optional().describe('page: no site totals are stored, so this is the sum of the pages.'),
  value: figure,
  previous: figure,
  change: figure.describe('A fraction of the previous value.'),
  finding: z.object({ title: z.string(), priority: z.string().nullable() }).nullable(),
});

const site = z.object({
  id: z.string(),
  name: z.string(),
  host: z.string(),
  standing: z.enum(standings).describe('urgent is a P0 finding, and flagged a P1.'),
  sources: z.array(z.object({ source: z.string(), through: z.string(), isStale: z.boolean() })),
  analysis: analysis.nullable(),
});

export const getPortfolioTool = workspaceTool({
  name: 'get_portfolio',
  title: 'Which sites need attention',
  description:
    'Every site with its traffic, change, top finding and data health, the most pressing first. Use it for questions across clients; get_briefing has one site’s whole story.',
  tags: ['sites', 'agency'],
  verb: getPortfolio,
  input: z.object({
    search: z.string().max(200).optional().describe('Words of a site’s name or domain.'),
    ...pagingArguments(25, 'sites'),
  }),
  output: z.object({ sites: z.array(site), total: z.number(), needingAttention: z.number(), nextCursor }),
  examples: [{ ask: 'Which of my clients need me this week?', args: {} }],
  async run(input, { actor }) {
    const { data, ...rest } = await getPortfolio(actor, input);
    return { sites: data, ...rest };
  },
});
