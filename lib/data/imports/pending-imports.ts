import { and, eq, inArray, lt, ne, notExists, notInArray, or, sql } from 'drizzle-orm';
import { database, type Transaction } from '@/db/connection';
import { imports, type ImportRecord } from '@/db/schema/imports';
import { jobs } from '@/db/schema/jobs';
import type { Site } from '@/db/schema/sites';
import { enqueueJob, type JobTicket } from '@/lib/platform/queue/enqueue-job';
import type { Answers } from './answers';

/** Puts an upload in line to be read with these answers. */
export async function queueImport(tx: Transaction, site: Site, importId: string, answers: Answers): Promise<JobTicket> {
  const job = { kind: 'import', workspaceId: site.workspaceId, siteId: site.id, payload: { importId } } as const;
  const ticket = await enqueueJob(job, tx);
  await tx.update(imports).set({ status: 'pending', answers, jobId: ticket.jobId }).where(eq(imports.id, importId));
  return ticket;
}

/** A script answers by sending the files again, which leaves the first upload's question with nobody to ask. */
export async function discardEarlierAttempts(tx: Transaction, { siteId, files }: ImportRecord): Promise<void> {
  const failedJobs = tx
    .select({ id: jobs.id })
    .from(jobs)
    .where(and(eq(jobs.siteId, siteId), eq(jobs.status, 'failed')));
  await tx
    .delete(imports)
    .where(and(eq(imports.status, 'pending'), eq(imports.files, files), inArray(imports.jobId, failedJobs)));
}

/** Deletes an upload with its bytes, along with any that was left unanswered or half-sent for a day. */
export async function discardUploads(importId?: string): Promise<void> {
  // One that still waits for a worker, as after an outage or a restore, has not been left.
  const openJob = database()
    .select()
    .from(jobs)
    .where(and(eq(jobs.id, imports.jobId), notInArray(jobs.status, ['done', 'failed'])));
  const isStale = and(lt(imports.createdAt, sql`now() - interval '1 day'`), notExists(openJob));
  await database()
    .delete(imports)
    .where(and(ne(imports.status, 'done'), or(isStale, importId ? eq(imports.id, importId) : undefined)));
}
