import { and, eq, notExists, sql } from 'drizzle-orm';
import { database, transaction } from '@/db/connection';
import { googleConnections, siteSources } from '@/db/schema/google';
import { jobs } from '@/db/schema/jobs';
import { pausedRefusal } from '@/lib/accounts/billing/paused-sites';
import { isOpenSync, queueSync } from './queue-sync';

/** Queues each site a day after its last sync, which spreads them over the day; an hour after one that met an outage. */
export async function queueDailySyncs(): Promise<void> {
  const db = database();
  const metOutage = sql`${siteSources.problem} ->> 'code' in ('google_unreachable', 'google_unavailable')`;
  const due = await db
    .selectDistinct({ id: siteSources.siteId, workspaceId: googleConnections.workspaceId })
    .from(siteSources)
    .innerJoin(googleConnections, eq(googleConnections.id, siteSources.connectionId))
    .where(
      and(
        eq(googleConnections.pullOnce, false),
        eq(googleConnections.isExpired, false),
        sql`${siteSources.queuedAt} < now() - case when ${metOutage} then interval '1 hour' else interval '1 day' end`,
        notExists(
          db
            .select()
            .from(jobs)
            .where(and(eq(jobs.siteId, siteSources.siteId), isOpenSync)),
        ),
      ),
    );
  for (const site of due) {
    if (!(await pausedRefusal(site))) await transaction((tx) => queueSync(tx, site, { join: true }));
  }
}
