import { and, inArray, lt, ne, or, sql } from 'drizzle-orm';
import { database } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';

const BATCH = 5000;

/** What a job made stays. A delivery's job lasts longer, since the log of what was sent goes with it. */
export async function forgetOldJobs(): Promise<void> {
  const db = database();
  const isOld = and(
    lt(jobs.finishedAt, sql`now() - interval '30 days'`),
    or(ne(jobs.kind, 'delivery'), lt(jobs.finishedAt, sql`now() - interval '400 days'`)),
    // It is how a sample site is known to be filled.
    ne(jobs.kind, 'sample'),
  );
  const batch = db.select({ id: jobs.id }).from(jobs).where(isOld).limit(BATCH);
  while ((await db.delete(jobs).where(inArray(jobs.id, batch))).rowCount === BATCH);
}
