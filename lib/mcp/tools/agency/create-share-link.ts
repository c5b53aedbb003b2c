import { z } from 'zod';
import { createShareLink } from '@/lib/agency/sharing/share-links';
import { siteTool } from '../../define-tool';
import { shareLink } from './share-link-schema';

export const createShareLinkTool = siteTool({
  name: 'create_share_link',
  title: 'Share the report',
  description:
    'Makes a link at which anyone can read the site’s latest report and briefing, and download a PDF, without signing in. Make one only when the user asks to share. Add /pdf to the address for the PDF.',
  tags: ['sharing', 'agency'],
  verb: createShareLink,
  hints: { destructive: false, idempotent: false },
  input: z.object({
    label: z.string().max(80).optional().describe('Who it is for. Only the team sees this.'),
    expires_in_days: z.int().min(1).max(365).default(30).describe('How long it opens.'),
    segment: z.string().optional().describe('A saved segment’s name, to show only that traffic.'),
    follow_latest: z.boolean().default(false).describe('Show each new analysis, in place of the present one.'),
  }),
  output: shareLink,
  examples: [
    { ask: 'Give me a link to this report for the client.', args: { site_id: '{siteId}', expires_in_days: 7 } },
  ],
  run: ({ label, segment, expires_in_days: expiresInDays, follow_latest: follows }, { actor, siteId }) =>
    createShareLink(actor, { siteId, label, segment, expiresInDays, snapshotId: follows ? undefined : 'latest' }),
});
