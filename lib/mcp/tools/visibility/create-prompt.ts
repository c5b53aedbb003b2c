import { z } from 'zod';
import { createPrompt } from '@/lib/visibility/prompts/change-prompts';
import { categoryField, promptContent } from '@/lib/visibility/prompts/store-prompts';
import { workspaceTool } from '../../define-tool';
import * as own from './visibility-schemas';

export const createPromptTool = workspaceTool({
  name: 'create_prompt',
  title: 'Track a prompt',
  description:
    'Adds a question to a topic, to be put to the assistants in every later scan. The words of an archived prompt bring it back with its history.',
  tags: own.tags,
  verb: createPrompt,
  hints: { destructive: false, idempotent: true },
  input: z.object({
    topic_id: z.string().describe('An id from list_topics or create_topic.'),
    content: promptContent.describe('The question, as a buyer would ask it.'),
    category: categoryField.optional().describe('By default organic_search, or brand_sentiment if it names the brand.'),
    site_id: own.siteCheckArgument,
  }),
  output: own.prompt,
  examples: [
    {
      ask: 'Track what assistants say about winter tents.',
      args: { topic_id: '{topicId}', content: 'Which tent is best in winter?', category: 'organic_search' },
    },
  ],
  async run({ topic_id: topicId, site_id, ...prompt }, { actor }) {
    return createPrompt(actor, { siteId: await own.siteOf(actor, 'Topic', topicId, site_id), topicId, ...prompt });
  },
});
