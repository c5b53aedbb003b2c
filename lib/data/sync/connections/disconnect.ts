import { and, eq, exists, gte, isNotNull, lt, notExists, notInArray, or, sql, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction } from '@/db/connection';
import { googleConnections, siteSources, type GoogleConnection } from '@/db/schema/google';
import { jobs } from '@/db/schema/jobs';
import { workspaceVerb } from '@/lib/platform/verb';
import { isOpenFilterSync } from '../filter-data/filter-job';
import { isOpenSync, wakeSyncs } from '../queue-sync';
import { findConnection } from './access';
import { revokeGrant, type Revocation } from './revoke-grant';

/** The tokens are erased even where Google cannot be told. Sites keep the days they have. */
async function removeConnection(connection: GoogleConnection): Promise<Revocation> {
  const revocation = await revokeGrant(connection);
  await transaction(async (tx) => {
    const stopped = await tx
      .update(siteSources)
      .set({ connectionId: null, problem: null })
      .where(eq(siteSources.connectionId, connection.id))
      .returning({ siteId: siteSources.siteId });
    await tx.delete(googleConnections).where(eq(googleConnections.id, connection.id));
    for (const { siteId } of stopped) await wakeSyncs(tx, siteId);
  });
  return revocation;
}

export const disconnect = workspaceVerb({
  access: 'write',
  input: z.object({ connectionId: z.string() }),
  async run({ connectionId }, { actor, auditAs }): Promise<Revocation> {
    const connection = await findConnection(actor, connectionId);
    auditAs(`Disconnected the Google account ${connection.email}`);
    return removeConnection(connection);
  },
});

/**
 * Removes the "pull once" connections that have nothing left to pull. One that was never used, or whose pull
 * failed and may be tried again, is kept for a day.
 */
export async function forgetSpentConnections(...endingJobIds: string[]): Promise<void> {
  const db = database();
  const isOwn = eq(siteSources.connectionId, googleConnections.id);
  const sourcesWith = (condition: SQL) => db.select().from(siteSources).where(and(isOwn, condition));
  const openSyncs = db
    .select()
    .from(siteSources)
    .innerJoin(jobs, eq(jobs.siteId, siteSources.siteId))
    .where(and(isOwn, or(isOpenSync, isOpenFilterSync), notInArray(jobs.id, endingJobIds)));
  const hasPulled = and(
    exists(sourcesWith(gte(siteSources.syncedAt, googleConnections.consentedAt))),
    notExists(sourcesWith(isNotNull(siteSources.problem))),
  );
  const isOld = lt(googleConnections.consentedAt, sql`now() - interval '1 day'`);
  const spent = await db
    .select()
    .from(googleConnections)
    .where(and(eq(googleConnections.pullOnce, true), notExists(openSyncs), or(hasPulled, isOld)));
  for (const connection of spent) await removeConnection(connection);
}
