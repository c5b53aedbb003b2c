import { eq } from 'drizzle-orm';
import { transaction, type Database, type Transaction } from '@/db/connection';
import { billingAccounts, type BillingAccount } from '@/db/schema/billing';
import { lockWorkspace } from './lock';
import { explainStripeFailure } from './stripe-setup';

export async function findAccount(db: Database, workspaceId: string): Promise<BillingAccount | undefined> {
  const [account] = await db.select().from(billingAccounts).where(eq(billingAccounts.workspaceId, workspaceId));
  return account;
}

export async function saveAccount(db: Database, workspaceId: string, change: Partial<BillingAccount>): Promise<void> {
  await db
    .insert(billingAccounts)
    .values({ ...change, workspaceId })
    .onConflictDoUpdate({ target: billingAccounts.workspaceId, set: { ...change, workspaceId } });
}

/** The lock is held while Stripe answers. Waiting here first keeps a burst from taking every pooled connection. */
const lastInLine = new Map<string, Promise<unknown>>();

/**
 * One at a time for each workspace, across all processes. Stripe is asked inside the lock, so whoever writes last
 * also asked last, and an older answer never overwrites a newer one.
 */
export function withAccount<Result>(
  workspaceId: string,
  work: (account: BillingAccount, tx: Transaction) => Promise<Result>,
): Promise<Result> {
  const run = (): Promise<Result> =>
    transaction(async (tx) => {
      await lockWorkspace(tx, 'subscription', workspaceId);
      await tx.insert(billingAccounts).values({ workspaceId }).onConflictDoNothing();
      return work((await findAccount(tx, workspaceId))!, tx);
    });
  const turn = (lastInLine.get(workspaceId) ?? Promise.resolve()).then(run, run);
  lastInLine.set(workspaceId, turn);
  return turn.catch(explainStripeFailure).finally(() => {
    if (lastInLine.get(workspaceId) === turn) lastInLine.delete(workspaceId);
  });
}
