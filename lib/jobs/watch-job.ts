import { raiseWatchAlert } from '@/lib/agency/delivery/raise-watch-alert';
import { askGoogle } from '@/lib/health/watch/ask-google';
import { runWatch } from '@/lib/health/watch/run-watch';
import { watchPayload } from '@/lib/health/watch/start-watch';
import type { JobDefinition } from '@/lib/platform/queue/job-definition';
import { findSite } from '@/lib/platform/verb';
import { summarizeForPortfolio } from './summarize-for-portfolio';

export const watchJob: JobDefinition = {
  // It spends its time waiting, and gives up its place each minute.
  concurrency: 3,
  async run(context) {
    const site = await findSite(context.actor, context.siteId ?? '');
    await runWatch(site, context);
    await context.reportProgress(0.9, 'Asking Google, where it is connected');
    // The alert quotes Google's verdict, but goes out without it too.
    await askGoogle(site, context, 'worst').finally(() => raiseWatchAlert(site));
    await summarizeForPortfolio(context);
    // On a schedule, pages that are as they were wait for the daily index check.
    return askGoogle(site, context, watchPayload.parse(context.payload).isScheduled ? 'urgent' : 'all');
  },
};
