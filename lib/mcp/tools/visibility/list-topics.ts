import { z } from 'zod';
import { MAX_TOPICS } from '@/lib/visibility/prompts/store-prompts';
import { listTopics } from '@/lib/visibility/prompts/topics';
import { optionalSite, siteTool } from '../../define-tool';
import * as own from './visibility-schemas';

export const listTopicsTool = siteTool({
  name: 'list_topics',
  title: 'List topics',
  description:
    'The topics that group a site’s tracked prompts, each with its id and number of prompts. For each topic’s figures, use get_visibility_metrics.',
  tags: own.tags,
  verb: listTopics,
  site: optionalSite,
  input: z.object({ ...own.pageArguments(MAX_TOPICS, 50) }),
  output: z.object({ topics: z.array(own.topic), nextPage: own.nextPage }),
  examples: [{ ask: 'Which topics do we track in AI assistants?', args: { site_id: '{siteId}' } }],
  async run(paging, { actor, siteId }) {
    const list = await listTopics(actor, { siteId, ...own.listOfPage(paging) });
    return { topics: list.data, nextPage: own.pageAfter(paging, list) };
  },
});
