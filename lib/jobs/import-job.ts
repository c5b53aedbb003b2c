import { z } from 'zod';
import { runImport } from '@/lib/data/imports/run-import';
import type { JobDefinition } from '@/lib/platform/queue/job-definition';

const payloadSchema = z.object({ importId: z.string() });

export const importJob: JobDefinition = {
  concurrency: 2,
  run: (context) => runImport(context, payloadSchema.parse(context.payload).importId),
};
