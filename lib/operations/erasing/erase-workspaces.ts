import { inArray } from 'drizzle-orm';
import { transaction, type Transaction } from '@/db/connection';
import { googleConnections } from '@/db/schema/google';
import { jobs } from '@/db/schema/jobs';
import { sites } from '@/db/schema/sites';
import { workspaces } from '@/db/schema/workspaces';
import { cancelSubscription } from '@/lib/accounts/billing/cancel-subscription';
import { forgetRateLimits } from '@/lib/platform/rate-limit';
import { withdrawJobs } from '@/lib/platform/queue/withdraw-jobs';
import { eraseSite } from './delete-site';
import { revokeGrant } from '@/lib/data/sync/connections/revoke-grant';

async function eraseSites(tx: Transaction, workspaceIds: string[]): Promise<void> {
  const own = await tx.select().from(sites).where(inArray(sites.workspaceId, workspaceIds)).orderBy(sites.key);
  for (const site of own) await eraseSite(tx, site);
}

/**
 * Deletes workspaces with all that they hold, in one transaction that begins with `first`. Charging stops before
 * that, and while Stripe cannot be told nothing is deleted.
 */
export async function eraseWorkspaces(ids: string[], first: (tx: Transaction) => Promise<unknown>): Promise<void> {
  for (const id of ids) await cancelSubscription(id);
  const connections = await transaction(async (tx) => {
    await first(tx);
    // Sites before the workspace, the order in which an import locks them. Then again, for any added meanwhile.
    await eraseSites(tx, ids);
    await tx.select().from(workspaces).where(inArray(workspaces.id, ids)).for('update');
    await eraseSites(tx, ids);
    await withdrawJobs(tx, inArray(jobs.workspaceId, ids));
    const removed = await tx.delete(googleConnections).where(inArray(googleConnections.workspaceId, ids)).returning();
    await tx.delete(workspaces).where(inArray(workspaces.id, ids));
    await forgetRateLimits(tx, ids);
    return removed;
  });
  for (const connection of connections) await revokeGrant(connection);
}
