import { z } from 'zod';
import { runKeywords } from '@/lib/keywords/run-keywords';
import { runOptions } from '@/lib/keywords/run-options';
import type { JobDefinition } from '@/lib/platform/queue/job-definition';

const origin = z.object({ isUnasked: z.boolean().default(false) });

/** One at a time, since a large run holds all its keywords in memory. */
export const keywordsJob: JobDefinition = {
  concurrency: 1,
  run: (context) => runKeywords(context, runOptions.parse(context.payload), origin.parse(context.payload)),
};
