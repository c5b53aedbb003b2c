import { z } from 'zod';
import { getRankings } from '@/lib/visibility/reports/get-rankings';
import { optionalSite, siteTool } from '../../define-tool';
import { notes, period } from '../../schemas';
import * as own from './visibility-schemas';

export const getCompetitorRankingsTool = siteTool({
  name: 'get_competitor_rankings',
  title: 'Competitor rankings',
  description:
    'The brand and its competitors, ranked by how often AI assistants name them, with share of voice and average position. Use it for "who do assistants recommend instead of us?". Only competitors from add_direct_competitor are ranked.',
  tags: own.tags,
  verb: getRankings,
  site: optionalSite,
  input: z.object({
    ...own.windowArguments(),
    engine: own.engineArgument,
    topic_id: own.topicArgument,
    prompt_id: own.promptArgument.optional(),
    prompts: own.promptKindArgument,
    ...own.pageArguments(),
  }),
  output: period.extend({
    rankings: z.array(
      z.object({
        rank: z.number().nullable(),
        id: z.string().nullable(),
        name: z.string(),
        website: z.string(),
        isBrand: z.boolean(),
        isRemoved: z.boolean().describe('No longer tracked; ranked on the answers from when it was.'),
        ...own.standing.shape,
        change: own.change,
      }),
    ),
    notes,
    nextPage: own.nextPage,
  }),
  examples: [{ ask: 'Whom do assistants recommend instead of us?', args: { site_id: '{siteId}' } }],
  async run({ topic_id: topicId, prompt_id: promptId, ...input }, { actor, siteId }) {
    const list = await getRankings(actor, { siteId, topicId, promptId, ...input, ...own.listOfPage(input) });
    return { ...list, rankings: list.data, nextPage: own.pageAfter(input, list) };
  },
});
