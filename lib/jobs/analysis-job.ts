import { raiseAlerts } from '@/lib/agency/delivery/raise-alerts';
import type { JobDefinition } from '@/lib/platform/queue/job-definition';
import { runAnalysis } from '@/lib/advice/run-analysis';
import { analysisPayload } from '@/lib/advice/start-analysis';
import { queueFirstPlan } from '@/lib/keywords/first-plan';
import { summarizeForPortfolio } from './summarize-for-portfolio';

export const analysisJob: JobDefinition = {
  concurrency: 3,
  async run(context) {
    const options = analysisPayload.parse(context.payload);
    const written = await runAnalysis(context, options);
    await summarizeForPortfolio(context);
    // Looking into other dates, or at last year, must not alarm anyone.
    if (!options.start && options.compare !== 'year') await raiseAlerts(context, written.snapshotId);
    await queueFirstPlan(context);
    return written;
  },
};
