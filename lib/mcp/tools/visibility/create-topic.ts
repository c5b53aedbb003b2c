import { z } from 'zod';
import { topicName } from '@/lib/visibility/prompts/store-prompts';
import { createTopic } from '@/lib/visibility/prompts/topics';
import { optionalSite, siteTool } from '../../define-tool';
import * as own from './visibility-schemas';

export const createTopicTool = siteTool({
  name: 'create_topic',
  title: 'Add a topic',
  description:
    'Adds a topic to group tracked prompts under. Names are unique within a site, whatever their case. Fill it with create_prompt.',
  tags: own.tags,
  verb: createTopic,
  hints: { destructive: false, idempotent: true },
  site: optionalSite,
  input: z.object({ name: topicName.describe('The topic’s name.') }),
  output: own.topic,
  examples: [{ ask: 'Add a topic for winter gear.', args: { site_id: '{siteId}', name: 'Winter gear' } }],
  run: ({ name }, { actor, siteId }) => createTopic(actor, { siteId, name }),
});
