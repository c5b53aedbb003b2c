import type { JobDefinition } from '@/lib/platform/queue/job-definition';
import { actionsRequest, runActions } from '@/lib/visibility/actions/generate-actions';
import { runReading } from '@/lib/visibility/answers/run-reading';
import { scanPlan } from '@/lib/visibility/scans/plan-scan';
import { runScan } from '@/lib/visibility/scans/run-scan';

export const visibilityScanJob: JobDefinition = {
  concurrency: 2,
  run: (context) => runScan(context, scanPlan.parse(context.payload)),
};

export const visibilityReadingJob: JobDefinition = { concurrency: 1, run: runReading };

export const visibilityActionsJob: JobDefinition = {
  concurrency: 2,
  run: (context) => runActions(context, actionsRequest.parse(context.payload).promptIds),
};
