import { sql, type SQL } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';

/** Takes the jobs that meet a condition out of pg-boss, whose own calls find jobs by our id only one at a time. */
export async function withdrawJobs(tx: Transaction, condition: SQL): Promise<void> {
  await tx.execute(
    sql`delete from pgboss.job where data ->> 'jobId' in (select ${jobs.id}::text from ${jobs} where ${condition})`,
  );
}
