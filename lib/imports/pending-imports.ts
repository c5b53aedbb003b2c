import { and, eq, lt, ne, or, sql } from 'drizzle-orm';
import { database, type Transaction } from '@/db/connection';
import { imports } from '@/db/schema/imports';
import type { Site } from '@/db/schema/sites';
import { enqueueJob, type JobTicket } from '@/lib/queue/enqueue-job';
import type { Answers } from './answers';

/** Puts an upload in line to be read with these answers. */
export async function queueImport(tx: Transaction, site: Site, importId: string, answers: Answers): Promise<JobTicket> {
  const job = { kind: 'import', workspaceId: site.workspaceId, siteId: site.id, payload: { importId } } as const;
  const ticket = await enqueueJob(job, tx);
  await tx.update(imports).set({ status: 'pending', answers, jobId: ticket.jobId }).where(eq(imports.id, importId));
  return ticket;
}

/** Deletes an upload with its bytes, along with any that was left unanswered or half-sent for a day. */
export async function discardUploads(importId?: string): Promise<void> {
  const isStale = lt(imports.createdAt, sql`now() - interval '1 day'`);
  await database()
    .delete(imports)
    .where(and(ne(imports.status, 'done'), or(isStale, importId ? eq(imports.id, importId) : undefined)));
}
