import { and, eq, notInArray } from 'drizzle-orm';
import { database, transaction, type Database } from '@/db/connection';
import { hasRestartedSince } from '@/db/outage';
import { jobs } from '@/db/schema/jobs';
import { refundJobCredits } from '@/lib/accounts/billing/credits';
import { AppError, internalError, type ErrorBody } from '@/lib/platform/errors';
import { log, logError } from '@/lib/platform/log';
import { sendJob } from '@/lib/platform/queue/enqueue-job';
import { JobPause, type JobDefinition } from '@/lib/platform/queue/job-definition';

type JobRow = typeof jobs.$inferSelect;

/** A finished job stays finished, even if a duplicate delivery arrives late. */
async function updateOpenJob(
  jobId: string,
  change: Partial<JobRow>,
  db: Database = database(),
): Promise<JobRow | undefined> {
  const open = and(eq(jobs.id, jobId), notInArray(jobs.status, ['done', 'failed']));
  const [job] = await db.update(jobs).set(change).where(open).returning();
  return job;
}

export async function failJob(jobId: string, error: ErrorBody): Promise<void> {
  await transaction(async (tx) => {
    const failed = await updateOpenJob(jobId, { status: 'failed', error, message: null, finishedAt: new Date() }, tx);
    if (!failed) return;
    await refundJobCredits(tx, jobId);
    log('info', 'Job failed', { jobId, kind: failed.kind, code: error.code });
  });
}

/** Runs one attempt. It rejects only when another attempt might help, which makes pg-boss retry. */
export async function runJob(
  definition: JobDefinition,
  jobId: string,
  attempt: { signal: AbortSignal; isLast: boolean },
): Promise<void> {
  const job = await updateOpenJob(jobId, { status: 'running', waitingUntil: null });
  if (!job) return;
  const startedAt = Date.now();
  log('debug', 'Job started', { kind: job.kind });
  try {
    const result = await definition.run({
      jobId,
      actor: { type: 'job', workspaceId: job.workspaceId },
      siteId: job.siteId,
      payload: job.payload,
      signal: attempt.signal,
      reportProgress: async (progress, message) => void (await updateOpenJob(jobId, { progress, message })),
    });
    await updateOpenJob(jobId, { status: 'done', progress: 1, message: null, result, finishedAt: new Date() });
    log('info', 'Job done', { kind: job.kind, siteId: job.siteId ?? undefined, ms: Date.now() - startedAt });
  } catch (error) {
    if (error instanceof JobPause) return pauseJob(job, error);
    if (error instanceof AppError) return failJob(jobId, error.toBody());
    logError(`Job ${jobId} (${job.kind})`, error);
    // That is no fault of the job's, so it costs none of its attempts.
    if (await hasRestartedSince(startedAt)) return pauseJob(job, new JobPause('Going on after an interruption'));
    if (attempt.isLast) return failJob(jobId, internalError);
    // pg-boss stores what is thrown, and the original may hold a token or a user's data.
    throw new Error('The attempt failed; see the server log.');
  }
}

function pauseJob(job: JobRow, { message, until }: JobPause): Promise<void> {
  return transaction(async (tx) => {
    const paused = await updateOpenJob(
      job.id,
      { status: until ? 'waiting' : 'running', message, waitingUntil: until },
      tx,
    );
    if (paused) await sendJob(tx, job, until);
  });
}
