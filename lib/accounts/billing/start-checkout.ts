import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { users } from '@/db/schema/auth';
import { workspaces } from '@/db/schema/workspaces';
import type { Actor } from '@/lib/platform/actor';
import { AppError } from '@/lib/platform/errors';
import { workspaceVerb } from '@/lib/platform/verb';
import { isMissing, isStripeError, stripe, unlessMissing } from '@/lib/services/stripe';
import { saveAccount, withAccount } from './billing-account';
import { closeCheckout, createCheckout, lastCheckout, liveSubscriptions } from './checkout-session';
import { planFor } from './plans';
import { intervals, paidPlanNames, priceSettings, requireSetting, type PriceOnSale } from './stripe-setup';
import { blocksCheckout } from './subscriptions';

/** Made before the first Checkout and kept, so that all of a workspace's subscriptions can be found under it. */
function ensureCustomer(actor: Actor): Promise<void> {
  const { workspaceId } = actor;
  return withAccount(workspaceId, async (account, tx) => {
    if (account.customerId) return;
    const [workspace] = await tx.select().from(workspaces).where(eq(workspaces.id, workspaceId));
    const [user] = actor.type === 'job' ? [] : await tx.select().from(users).where(eq(users.id, actor.userId));
    const { id } = await stripe().customers.create({
      name: workspace?.name,
      email: user?.email,
      metadata: { workspaceId },
    });
    await saveAccount(tx, workspaceId, { customerId: id });
  });
}

/** The address of the workspace's one open session. Null where its customer is gone from Stripe, and now forgotten. */
function openCheckout(workspaceId: string, wanted: PriceOnSale): Promise<string | null> {
  return withAccount(workspaceId, async (account, tx) => {
    const earlier = await lastCheckout(account);
    const reusable = earlier?.status === 'open' && earlier.metadata?.price === wanted.priceId && earlier.url;
    const isClosed = earlier?.status === 'complete' || earlier?.status === 'expired';
    const last = reusable || isClosed ? earlier : await closeCheckout(account);
    const live = await liveSubscriptions(account, last);
    if (live.some(blocksCheckout)) {
      throw new AppError(
        'already_subscribed',
        'This workspace already has a subscription. Change, pay or cancel it in the billing portal.',
      );
    }
    // What is left gives no plan, but would be charged again at its renewal.
    for (const { subscriptionId } of live) await unlessMissing(stripe().subscriptions.cancel(subscriptionId));
    if (reusable) return reusable;
    if (!account.customerId) return null;

    try {
      const session = await createCheckout(account.customerId, wanted, workspaceId);
      await saveAccount(tx, workspaceId, { checkoutId: session.id });
      return session.url;
    } catch (error) {
      if (!(isStripeError(error) && isMissing(error) && error.param === 'customer')) throw error;
      await saveAccount(tx, workspaceId, { customerId: null });
      return null;
    }
  });
}

/** Changes no plan: that waits for Stripe's webhook. */
export const startCheckout = workspaceVerb({
  access: 'owner',
  audit: ({ plan, interval }) =>
    `Opened Checkout for the ${planFor(plan).label} plan${interval === 'year' ? ', paid yearly' : ''}`,
  input: z.object({
    plan: z.enum(paidPlanNames, 'must be pro or agency'),
    interval: z.enum(intervals, 'must be month or year').default('month'),
  }),
  async run({ plan, interval }, { actor }): Promise<{ url: string }> {
    requireSetting('STRIPE_SECRET_KEY');
    // Without it a customer would pay and get nothing until the daily reconciliation.
    requireSetting('STRIPE_WEBHOOK_SECRET');
    const wanted = { plan, interval, priceId: requireSetting(priceSettings[plan][interval]) };
    const attempt = (): Promise<string | null> =>
      ensureCustomer(actor).then(() => openCheckout(actor.workspaceId, wanted));
    const url = (await attempt()) ?? (await attempt());
    if (!url) throw new AppError('stripe_refused', 'Stripe gave no Checkout page. Try again.');
    return { url };
  },
});
