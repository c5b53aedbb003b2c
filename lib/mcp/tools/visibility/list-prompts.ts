import { z } from 'zod';
import { listPrompts } from '@/lib/visibility/prompts/list-prompts';
import { categoryField } from '@/lib/visibility/prompts/store-prompts';
import { optionalSite, siteTool } from '../../define-tool';
import { period } from '../../schemas';
import * as own from './visibility-schemas';

export const listPromptsTool = siteTool({
  name: 'list_prompts',
  title: 'List prompts',
  description:
    'The questions that are put to AI assistants, each with its id, topic and how often the answers named the brand. Use it to find where the brand is missing, and for the ids that the other prompt tools take.',
  tags: own.tags,
  verb: listPrompts,
  site: optionalSite,
  input: z.object({
    topic_id: own.topicArgument,
    category: categoryField.optional().describe('Only this kind of prompt.'),
    status: z.enum(['active', 'archived', 'all']).default('active').describe('Archived prompts are no longer scanned.'),
    ...own.windowArguments(),
    ...own.pageArguments(),
  }),
  output: period.extend({ prompts: z.array(own.prompt.extend(own.score.shape)), nextPage: own.nextPage }),
  examples: [{ ask: 'Which questions never mention us?', args: { site_id: '{siteId}' } }],
  async run({ topic_id: topicId, ...input }, { actor, siteId }) {
    const list = await listPrompts(actor, { siteId, topicId, ...input, ...own.listOfPage(input) });
    return { ...list, prompts: list.data, nextPage: own.pageAfter(input, list) };
  },
});
