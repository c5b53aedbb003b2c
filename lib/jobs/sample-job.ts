import type { JobDefinition } from '@/lib/platform/queue/job-definition';
import { fillSample } from '@/lib/operations/sample/fill-sample';
import { fillWatch } from '@/lib/operations/sample/fill-watch';
import { findSite } from '@/lib/platform/verb';
import { queueFirstPlan } from '@/lib/keywords/first-plan';
import { summarizeForPortfolio } from './summarize-for-portfolio';

export const sampleJob: JobDefinition = {
  concurrency: 1,
  async run(context) {
    const written = await fillSample(context);
    await fillWatch(await findSite(context.actor, context.siteId ?? ''));
    await summarizeForPortfolio(context);
    await queueFirstPlan(context);
    return written;
  },
};
