import { transaction, type Transaction } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import { logContext } from '@/lib/platform/log-context';
import { sender, type JobKind } from './boss';

export interface NewJob {
  kind: JobKind;
  workspaceId: string;
  siteId?: string;
  /** Ids and options only, never secrets. */
  payload: Record<string, unknown>;
}

export interface JobTicket {
  jobId: string;
}

/** What pg-boss carries. `requestId` names the request that led to the job, for the log. */
export interface JobMessage extends JobTicket {
  requestId?: string;
}

/** Puts an existing job in line, in the caller's transaction, so that a job is never recorded without being queued. */
export async function sendJob(
  tx: Transaction,
  job: { id: string; kind: string; siteId: string | null },
  startAfter?: Date,
): Promise<void> {
  const boss = await sender();
  const message: JobMessage = { jobId: job.id, requestId: logContext.getStore()?.requestId };
  await boss.send(job.kind, message, {
    startAfter,
    group: job.siteId ? { id: job.siteId } : undefined,
    db: { executeSql: (text, values) => tx.$client.query(text, values) },
  });
}

export async function enqueueJob(job: NewJob, tx?: Transaction): Promise<JobTicket> {
  if (!tx) return transaction((own) => enqueueJob(job, own));
  const [created] = await tx.insert(jobs).values(job).returning();
  await sendJob(tx, created!);
  return { jobId: created!.id };
}
