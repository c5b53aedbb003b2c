import { z } from 'zod';
import { getPrompt } from '@/lib/visibility/prompts/list-prompts';
import { workspaceTool } from '../../define-tool';
import { period } from '../../schemas';
import * as own from './visibility-schemas';

export const getPromptTool = workspaceTool({
  name: 'get_prompt',
  title: 'One prompt',
  description:
    'One tracked prompt with its figures, in all and by engine. For what the assistants wrote use get_prompt_responses, and for their sources get_prompt_citations.',
  tags: own.tags,
  verb: getPrompt,
  input: z.object({ prompt_id: own.promptArgument, site_id: own.siteCheckArgument, ...own.windowArguments() }),
  output: period.extend({
    ...own.prompt.shape,
    ...own.figures.shape,
    engines: z.array(z.object({ engine: z.string(), ...own.score.shape })),
  }),
  examples: [{ ask: 'How do we do on that question?', args: { prompt_id: '{promptId}' } }],
  async run({ prompt_id: promptId, site_id, ...window }, { actor }) {
    const siteId = await own.siteOf(actor, 'Prompt', promptId, site_id);
    return getPrompt(actor, { siteId, promptId, ...window });
  },
});
