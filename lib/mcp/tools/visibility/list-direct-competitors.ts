import { z } from 'zod';
import { listCompetitors } from '@/lib/visibility/competitors';
import { optionalSite, siteTool } from '../../define-tool';
import * as own from './visibility-schemas';

export const listDirectCompetitorsTool = siteTool({
  name: 'list_direct_competitors',
  title: 'List competitors',
  description:
    'The competitors whose names are looked for in assistants’ answers, each with its id and website. For how they fare, use get_competitor_rankings.',
  tags: own.tags,
  verb: listCompetitors,
  site: optionalSite,
  input: z.object({ ...own.pageArguments() }),
  output: z.object({ competitors: z.array(own.competitor), nextPage: own.nextPage }),
  examples: [{ ask: 'Which competitors do we track?', args: { site_id: '{siteId}' } }],
  async run(paging, { actor, siteId }) {
    const list = await listCompetitors(actor, { siteId, ...own.listOfPage(paging) });
    return { competitors: list.data, nextPage: own.pageAfter(paging, list) };
  },
});
