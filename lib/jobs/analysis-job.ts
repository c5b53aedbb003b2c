import type { JobDefinition } from '@/lib/queue/job-definition';
import { runAnalysis } from '@/lib/snapshots/run-analysis';
import { analysisOptions } from '@/lib/snapshots/start-analysis';

export const analysisJob: JobDefinition = {
  concurrency: 3,
  run: (context) => runAnalysis(context, analysisOptions.parse(context.payload)),
};
