import { runIndexCheck } from '@/lib/health/index-status/run-index-check';
import type { JobDefinition } from '@/lib/platform/queue/job-definition';

export const indexCheckJob: JobDefinition = { concurrency: 2, run: runIndexCheck };
