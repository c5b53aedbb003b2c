import { and, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { transaction } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import { visibilityAnswers as answers } from '@/db/schema/visibility';
import { enqueueJob, type JobTicket } from '@/lib/platform/queue/enqueue-job';
import { siteVerb } from '@/lib/platform/verb';

const kind = 'visibility-reading';

/** Reads every stored answer with today's matcher, and has Claude read the picks of those that it has not. */
export const rereadAnswers = siteVerb({
  access: 'write',
  audit: 'Had the stored answers read again',
  input: z.object({}),
  run: (_, { site }): Promise<JobTicket> =>
    transaction(async (tx) => {
      // No reader has this key, so the job finds them all, and resumes where it stopped.
      await tx.update(answers).set({ readingKey: '' }).where(eq(answers.siteId, site.id));
      const isWaiting = and(eq(jobs.siteId, site.id), eq(jobs.kind, kind), eq(jobs.status, 'queued'));
      const [waiting] = await tx
        .select({ jobId: jobs.id })
        .from(jobs)
        .where(and(isWaiting, sql`${jobs.payload} ->> 'isAskedFor' = 'true'`));
      return (
        waiting ??
        enqueueJob({ kind, workspaceId: site.workspaceId, siteId: site.id, payload: { isAskedFor: true } }, tx)
      );
    }),
});
