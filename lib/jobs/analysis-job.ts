import { raiseAlerts } from '@/lib/delivery/raise-alerts';
import type { JobDefinition } from '@/lib/queue/job-definition';
import { runAnalysis } from '@/lib/snapshots/run-analysis';
import { analysisPayload } from '@/lib/snapshots/start-analysis';

export const analysisJob: JobDefinition = {
  concurrency: 3,
  async run(context) {
    const options = analysisPayload.parse(context.payload);
    const written = await runAnalysis(context, options);
    // Looking into other dates, or at last year, must not alarm anyone.
    if (!options.start && options.compare !== 'year') await raiseAlerts(context, written.snapshotId);
    return written;
  },
};
