import { and, eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Transaction } from '@/db/connection';
import { siteSources, type SiteSource } from '@/db/schema/google';
import { jobs } from '@/db/schema/jobs';
import type { Site } from '@/db/schema/sites';
import type { Period } from '@/lib/analysis/periods';
import { enqueueJob, sendJob, type JobTicket } from '@/lib/platform/queue/enqueue-job';

export const syncPayload = z.object({ range: z.object({ start: z.string(), end: z.string() }).optional() });

export const isOpenSync = and(eq(jobs.kind, 'sync'), inArray(jobs.status, ['queued', 'running', 'waiting']));

/** Ends the wait of a site's syncs. Their later wake-up finds them finished, or simply gives them another turn. */
export async function wakeSyncs(tx: Transaction, siteId: string): Promise<void> {
  const woken = await tx
    .update(jobs)
    .set({ status: 'queued', waitingUntil: null, message: null })
    .where(and(eq(jobs.siteId, siteId), eq(jobs.kind, 'sync'), eq(jobs.status, 'waiting')))
    .returning();
  for (const job of woken) await sendJob(tx, job);
}

function hasEnded({ connectionId, problem, progress }: SiteSource): boolean {
  return !connectionId || (problem ? !problem.until : progress >= 1);
}

/** Gives the site's sources a fresh start. With `join`, the same sync already under way is the answer. */
export async function queueSync(
  tx: Transaction,
  site: Pick<Site, 'id' | 'workspaceId'>,
  { range, join = false }: { range?: Period; join?: boolean } = {},
): Promise<JobTicket> {
  // This locks the sources, so that two requests at once end with one job.
  const ofSite = eq(siteSources.siteId, site.id);
  const sources = await tx.select().from(siteSources).where(ofSite).orderBy(siteSources.kind).for('update');
  await tx
    .update(siteSources)
    .set({ problem: null, strikes: 0, ...(!range && { queuedAt: sql`now()` }) })
    .where(ofSite);
  await wakeSyncs(tx, site.id);
  const payload = range ? { range } : {};
  const [open] = await tx
    .select({ jobId: jobs.id, status: jobs.status })
    .from(jobs)
    .where(and(eq(jobs.siteId, site.id), isOpenSync, eq(jobs.payload, payload)));
  // A job with nothing left to pull may already have looked for the last time.
  const isEnding = open?.status === 'running' && sources.every(hasEnded);
  if (open && join && !isEnding) return { jobId: open.jobId };
  await tx.update(siteSources).set({ progress: 0 }).where(ofSite);
  return enqueueJob({ kind: 'sync', workspaceId: site.workspaceId, siteId: site.id, payload }, tx);
}
