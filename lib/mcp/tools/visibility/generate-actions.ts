import { z } from 'zod';
import { generateActions, MAX_PROMPTS_AT_ONCE } from '@/lib/visibility/actions/generate-actions';
import { workspaceTool } from '../../define-tool';
import { jobTicket } from '../../schemas';
import * as own from './visibility-schemas';

export const generateActionsTool = workspaceTool({
  name: 'generate_actions',
  title: 'Generate actions',
  description:
    'Works out, in the background, what would get the brand named for some prompts, and puts it on the board. It costs 5 AI credits a prompt, checked before any is spent. Read the result with list_actions.',
  tags: own.tags,
  verb: generateActions,
  hints: { destructive: false, idempotent: false },
  openWorld: true,
  input: z.object({
    prompt_ids: z.array(z.string()).min(1).max(MAX_PROMPTS_AT_ONCE).describe('Ids from list_prompts, all of one site.'),
    site_id: own.siteCheckArgument,
  }),
  output: jobTicket.extend({ credits: z.number().describe('Reserved for it. 0 where nothing is metered.') }),
  examples: [{ ask: 'What should we do to be named for that question?', args: { prompt_ids: ['{promptId}'] } }],
  async run({ prompt_ids: promptIds, site_id }, { actor }) {
    return generateActions(actor, { siteId: await own.siteOf(actor, 'Prompt', promptIds[0]!, site_id), promptIds });
  },
});
