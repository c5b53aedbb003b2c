import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { transaction } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import { AppError } from '@/lib/platform/errors';
import { parseInput } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import type { JobTicket } from '@/lib/platform/queue/enqueue-job';
import { answersSchema, type Answers } from './answers';
import { lockImport } from './find-import';
import { queueImport } from './pending-imports';

/** Reads an upload again with the answer to its question, so that the files need not be sent twice. */
export const answerImport = siteVerb({
  access: 'write',
  audit: 'Answered an import’s question',
  input: z.looseObject({ importId: z.string() }),
  run: ({ importId, ...given }, { site }): Promise<JobTicket> =>
    transaction(async (tx) => {
      const record = await lockImport(tx, site, importId);
      const [job] = record.jobId ? await tx.select().from(jobs).where(eq(jobs.id, record.jobId)) : [];
      if (record.status !== 'pending' || job?.status !== 'failed') {
        throw new AppError('bad_input', 'This import is not waiting for an answer.');
      }
      const [earlier, added] = [record.answers as Answers, parseInput(answersSchema, given)];
      const columns = { ...earlier.columns, ...added.columns };
      return queueImport(tx, site, record.id, { ...earlier, ...added, columns });
    }),
});
