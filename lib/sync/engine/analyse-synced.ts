import { and, eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import { queueAnalysis } from '@/lib/snapshots/start-analysis';

/** The analysis job, or null where Google had nothing to give. */
export async function analyseSynced(site: Site, afterSync: true | 'midway' = true): Promise<string | null> {
  const days = await database().$count(slices, and(eq(slices.siteKey, site.key), eq(slices.origin, 'sync')));
  return days > 0 ? (await queueAnalysis(site, { afterSync })).jobId : null;
}
