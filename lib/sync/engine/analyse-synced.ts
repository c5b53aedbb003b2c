import { and, eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import type { Actor } from '@/lib/core/actor';
import { startAnalysis } from '@/lib/snapshots/start-analysis';

/** The analysis job, or null where Google had nothing to give. */
export async function analyseSynced(actor: Actor, site: Site): Promise<string | null> {
  const days = await database().$count(slices, and(eq(slices.siteKey, site.key), eq(slices.origin, 'sync')));
  return days > 0 ? (await startAnalysis(actor, { siteId: site.id })).jobId : null;
}
