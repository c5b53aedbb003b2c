import type { JobDefinition } from '@/lib/queue/job-definition';
import { runAnalysis } from '@/lib/snapshots/run-analysis';
import { analysisPayload } from '@/lib/snapshots/start-analysis';

export const analysisJob: JobDefinition = {
  concurrency: 3,
  run: (context) => runAnalysis(context, analysisPayload.parse(context.payload)),
};
