import { z } from 'zod';
import { database } from '@/db/connection';
import { visibilityAnswers } from '@/db/schema/visibility';
import { findSite } from '@/lib/platform/verb';
import { JobPause, type JobContext } from '@/lib/platform/queue/job-definition';
import { loadReader } from './reader';
import { isStale, rereadBatch } from './reread';
import { judgeAnswers } from './judge-answers';

/** Only when somebody asks does Claude go back to answers that it has labelled, since that may cost credits. */
const request = z.object({ isAskedFor: z.boolean().default(false) });

/** Brings every stored answer up to date with today's names, then has Claude judge new mentions. */
export async function runReading({
  actor,
  siteId,
  jobId,
  signal,
  payload,
  reportProgress,
}: JobContext): Promise<{ read: number }> {
  const site = await findSite(actor, siteId ?? '');
  const total = await database().$count(visibilityAnswers, isStale(site, await loadReader(database(), site)));
  let read = 0;
  for (let batch; (batch = await rereadBatch(site)) > 0;) {
    read += batch;
    if (signal.aborted) throw new JobPause('Reading stored answers again');
    await reportProgress((0.8 * read) / Math.max(total, read), 'Reading stored answers again');
  }
  await reportProgress(0.8, 'Labelling sentiment and picks');
  await judgeAnswers(site, jobId, signal, ['scan', 'pasted'], request.parse(payload).isAskedFor);
  return { read };
}
