import type Stripe from 'stripe';
import type { BillingAccount } from '@/db/schema/billing';
import { stripe, stripeId, unlessMissing } from '@/lib/services/stripe';
import { fetchKnown, isLive, withUnheardOf, type SubscriptionState } from './subscriptions';

export async function lastCheckout({ checkoutId }: BillingAccount): Promise<Stripe.Checkout.Session | null> {
  return checkoutId ? unlessMissing(stripe().checkout.sessions.retrieve(checkoutId)) : null;
}

/** Afterwards the last session cannot be paid. It answers with the session if that was paid first. */
export async function closeCheckout(account: BillingAccount): Promise<Stripe.Checkout.Session | null> {
  if (!account.checkoutId) return null;
  try {
    return await unlessMissing(stripe().checkout.sessions.expire(account.checkoutId));
  } catch (error) {
    const session = await lastCheckout(account);
    if (!session || session.status === 'open') throw error;
    return session;
  }
}

/** Every subscription of the workspace that could still be charged, whether or not its webhook has arrived. */
export async function liveSubscriptions(
  account: BillingAccount,
  session: Stripe.Checkout.Session | null,
): Promise<SubscriptionState[]> {
  const known = await fetchKnown(account, stripeId(session?.subscription));
  return (await withUnheardOf(account, known)).filter(isLive);
}
