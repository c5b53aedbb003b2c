import { z } from 'zod';
import { revokeShareLink } from '@/lib/agency/sharing/share-links';
import { siteTool } from '../../define-tool';

export const revokeShareLinkTool = siteTool({
  name: 'revoke_share_link',
  title: 'Revoke a share link',
  description: 'Stops a link to a site’s report from opening, at once and for good. Its PDF address stops too.',
  tags: ['sharing', 'agency'],
  verb: revokeShareLink,
  hints: { destructive: true, idempotent: true },
  input: z.object({ share_id: z.string().describe('An id from list_share_links.') }),
  output: z.object({ revoked: z.literal(true) }),
  examples: [{ ask: 'Take that link down.', args: { site_id: '{siteId}', share_id: '{shareId}' } }],
  async run({ share_id: shareId }, { actor, siteId }) {
    await revokeShareLink(actor, { siteId, shareId });
    return { revoked: true as const };
  },
});
