import { z } from 'zod';
import { runImport } from '@/lib/data/imports/run-import';
import type { JobDefinition } from '@/lib/platform/queue/job-definition';
import { logError } from '@/lib/platform/log';
import { learnSite } from '@/lib/traffic/learn-site';

const payloadSchema = z.object({ importId: z.string() });

export const importJob: JobDefinition = {
  concurrency: 2,
  async run(context) {
    const imported = await runImport(context, payloadSchema.parse(context.payload).importId);
    // The import stands whatever becomes of this, and the next analysis tries again.
    await learnSite(context.siteId!).catch((error: unknown) => logError('Learning from an import', error));
    return imported;
  },
};
