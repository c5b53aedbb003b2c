import type { JobDefinition } from '@/lib/queue/job-definition';
import { fillSample } from '@/lib/sample/fill-sample';

export const sampleJob: JobDefinition = { concurrency: 1, run: fillSample };
