import { count, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database, type Database } from '@/db/connection';
import { visibilityAnswers as answers } from '@/db/schema/visibility';
import { listFields, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { listJobs, type JobView } from '@/lib/platform/queue/get-job';

export interface EngineOutcome {
  engine: string;
  answers: number;
  failed: number;
  /** The commonest cause of failure. */
  reason: string | null;
}

export interface ScanView extends Pick<JobView, 'status' | 'progress' | 'error' | 'createdAt'> {
  jobId: string;
  engines: EngineOutcome[];
}

export async function scanOutcomes(db: Database, jobIds: string[]): Promise<Map<string, EngineOutcome[]>> {
  const rows = await db
    .select({
      scanId: answers.scanId,
      engine: answers.engine,
      answers: count(answers.text),
      failed: count(answers.failure),
      reason: sql<string | null>`mode() within group (order by ${answers.failure})`,
    })
    .from(answers)
    .where(inArray(answers.scanId, jobIds))
    .groupBy(answers.scanId, answers.engine)
    .orderBy(answers.engine);
  const byScan = [...Map.groupBy(rows, ({ scanId }) => scanId!)];
  return new Map(byScan.map(([id, own]) => [id, own.map(({ scanId, ...outcome }) => outcome)]));
}

/** Newest first, with what each engine has delivered so far. */
export const listScans = siteVerb({
  access: 'team',
  input: z.object(listFields(10)),
  async run(input, { actor, site }): Promise<List<ScanView>> {
    const { data, nextCursor } = await listJobs(actor, { siteId: site.id, kind: 'visibility-scan', ...input });
    const outcomes = await scanOutcomes(
      database(),
      data.map(({ id }) => id),
    );
    const scans = data.map(({ id, status, progress, error, createdAt }) => ({
      jobId: id,
      status,
      progress,
      error,
      createdAt,
      engines: outcomes.get(id) ?? [],
    }));
    return { data: scans, nextCursor };
  },
});
