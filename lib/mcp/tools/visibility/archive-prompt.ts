import { z } from 'zod';
import { updatePrompt } from '@/lib/visibility/prompts/change-prompts';
import { workspaceTool } from '../../define-tool';
import * as own from './visibility-schemas';

export const archivePromptTool = workspaceTool({
  name: 'archive_prompt',
  title: 'Archive a prompt',
  description:
    'Stops scanning a prompt. Its answers and figures are kept, and create_prompt with the same words brings it back.',
  tags: own.tags,
  verb: updatePrompt,
  hints: { destructive: false, idempotent: true },
  input: z.object({ prompt_id: own.promptArgument, site_id: own.siteCheckArgument }),
  output: own.prompt,
  examples: [{ ask: 'Stop tracking that question.', args: { prompt_id: '{sparePromptId}' } }],
  async run({ prompt_id: promptId, site_id }, { actor }) {
    const siteId = await own.siteOf(actor, 'Prompt', promptId, site_id);
    return updatePrompt(actor, { siteId, promptId, archived: true });
  },
});
