import { z } from 'zod';
import { listCitedDomains, listCitedPages } from '@/lib/visibility/reports/list-citations';
import { workspaceTool } from '../../define-tool';
import { period } from '../../schemas';
import * as own from './visibility-schemas';

export const getPromptCitationsTool = workspaceTool({
  name: 'get_prompt_citations',
  title: 'A prompt’s citations',
  description:
    'The domains and pages that assistants cite for one prompt, most cited first, with counts by engine. The site’s own pages name their clusters. Use it to see whose content wins a question.',
  tags: own.tags,
  verb: listCitedDomains,
  input: z.object({
    prompt_id: own.promptArgument,
    site_id: own.siteCheckArgument,
    engine: own.engineArgument,
    ...own.windowArguments(),
    ...own.pageArguments(),
  }),
  output: period.extend({
    answers: z.number().describe('Those whose sources are known.'),
    domains: z.array(own.source),
    urls: z.array(own.source.extend({ url: z.string(), title: z.string().nullable(), clusters: z.array(z.string()) })),
    nextPage: own.nextPage,
  }),
  examples: [{ ask: 'Whose pages are cited for that question?', args: { prompt_id: '{promptId}' } }],
  async run({ prompt_id: promptId, site_id, ...input }, { actor }) {
    const siteId = await own.siteOf(actor, 'Prompt', promptId, site_id);
    const scope = { siteId, promptId, ...input, ...own.listOfPage(input) };
    const [domains, pages] = [await listCitedDomains(actor, scope), await listCitedPages(actor, scope)];
    return { ...pages, domains: domains.data, urls: pages.data, nextPage: own.pageAfter(input, domains, pages) };
  },
});
