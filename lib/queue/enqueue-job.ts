import { transaction, type Transaction } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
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

/** Puts an existing job in line, in the caller's transaction, so that a job is never recorded without being queued. */
export async function sendJob(
  tx: Transaction,
  job: { id: string; kind: string; siteId: string | null },
  startAfter?: Date,
): Promise<void> {
  const boss = await sender();
  await boss.send(job.kind, { jobId: job.id } satisfies JobTicket, {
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
