import { database } from '@/db/connection';
import { stripe, unlessMissing } from '@/lib/services/stripe';
import { findAccount, withAccount } from './billing-account';
import { closeCheckout, liveSubscriptions } from './checkout-session';
import { sellsPlans } from './plans';

/**
 * Ends all charging at once. Call it before deleting a workspace, outside that transaction: it rejects while Stripe
 * cannot be reached, and the workspace must then stay, or it would go on being charged.
 */
export async function cancelSubscription(workspaceId: string): Promise<void> {
  if (!sellsPlans() || !(await findAccount(database(), workspaceId))) return;
  await withAccount(workspaceId, async (account) => {
    const session = await closeCheckout(account);
    for (const { subscriptionId } of await liveSubscriptions(account, session)) {
      await unlessMissing(stripe().subscriptions.cancel(subscriptionId));
    }
  });
}
