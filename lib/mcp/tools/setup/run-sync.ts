import { z } from 'zod';
import { startSync } from '@/lib/data/sync/start-sync';
import { siteTool } from '../../define-tool';
import { jobTicket, rangeArguments } from '../../schemas';

export const runSyncTool = siteTool({
  name: 'run_sync',
  title: 'Sync from Google',
  description:
    'Starts pulling the newest days from the site’s Search Console and GA4 properties, and answers with a job for get_job. Sites sync daily by themselves, so use it only when the user asks or the data is stale.',
  tags: ['google', 'jobs'],
  verb: startSync,
  hints: { destructive: false, idempotent: false },
  openWorld: true,
  input: z.object({
    ...rangeArguments,
    start: rangeArguments.start.describe('With end, pulls these days afresh. YYYY-MM-DD.'),
  }),
  output: jobTicket,
  examples: [{ ask: 'Fetch the latest from Google.', args: { site_id: '{siteId}' } }],
  run: (range, { actor, siteId }) => startSync(actor, { siteId, ...range }),
});
