import { and, eq, sql } from 'drizzle-orm';
import { database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import { jobs } from '@/db/schema/jobs';
import type { Site } from '@/db/schema/sites';
import { queueAnalysis } from '@/lib/advice/start-analysis';
import type { AfterSync } from '@/lib/data/sync/engine/run-sync';

/** The analysis job, or null where Google had nothing to give. */
async function analyseSynced(site: Site, afterSync: true | 'midway', syncId?: string): Promise<string | null> {
  const days = await database().$count(slices, and(eq(slices.siteKey, site.key), eq(slices.origin, 'sync')));
  return days > 0 ? (await queueAnalysis(site, { afterSync, syncId })).jobId : null;
}

/** One analysis ends a sync, even if a crash makes the sync reach its end twice. */
async function analyseOnce(site: Site, syncId: string): Promise<string | null> {
  const [earlier] = await database()
    .select({ id: jobs.id })
    .from(jobs)
    .where(and(eq(jobs.siteId, site.id), sql`${jobs.payload} ->> 'syncId' = ${syncId}`));
  return earlier?.id ?? analyseSynced(site, true, syncId);
}

export const analyseAfterSync: AfterSync = { midway: (site) => analyseSynced(site, 'midway'), atEnd: analyseOnce };
