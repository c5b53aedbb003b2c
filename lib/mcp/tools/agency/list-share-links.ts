import { z } from 'zod';
import { listShareLinks } from '@/lib/agency/sharing/share-links';
import { siteTool } from '../../define-tool';
import { nextCursor, pagingArguments } from '../../schemas';
import { shareLink } from './share-link-schema';

export const listShareLinksTool = siteTool({
  name: 'list_share_links',
  title: 'List share links',
  description: 'The links to a site’s report, newest first, with how often each was opened and when it expires.',
  tags: ['sharing', 'agency'],
  verb: listShareLinks,
  input: z.object(pagingArguments(25, 'links')),
  output: z.object({ links: z.array(shareLink), nextCursor }),
  examples: [{ ask: 'Has the client opened the report?', args: { site_id: '{siteId}' } }],
  async run(input, { actor, siteId }) {
    const { data, nextCursor } = await listShareLinks(actor, { siteId, ...input });
    return { links: data, nextCursor };
  },
});
