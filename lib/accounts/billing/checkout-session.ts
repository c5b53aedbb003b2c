import type Stripe from 'stripe';
import type { BillingAccount } from '@/db/schema/billing';
import { publicUrl, settings } from '@/lib/platform/settings';
import { stripe, stripeId, unlessMissing } from '@/lib/services/stripe';
import { BILLING_PATH } from './limits';
import type { PriceOnSale } from './stripe-setup';
import { fetchKnown, isLive, withUnheardOf, type SubscriptionState } from './subscriptions';

/** New accounts have Managed Payments on, so it is always named. It refuses Stripe Tax's parameters beside it. */
function taxParameters(): Stripe.Checkout.SessionCreateParams {
  const { STRIPE_TAX: tax } = settings();
  if (tax !== 'automatic') return { managed_payments: { enabled: tax === 'managed' } };
  return {
    managed_payments: { enabled: false },
    automatic_tax: { enabled: true },
    tax_id_collection: { enabled: true },
    billing_address_collection: 'required',
    // Renewals are taxed by the customer's own address, and a tax ID needs the business's name.
    customer_update: { address: 'auto', name: 'auto' },
  };
}

/** Only the doctor's trial has no workspace. */
export function createCheckout(
  customer: string,
  { plan, priceId: price }: PriceOnSale,
  workspaceId?: string,
): Promise<Stripe.Checkout.Session> {
  const billingPage = `${publicUrl()}${BILLING_PATH}`;
  const metadata: Stripe.MetadataParam = workspaceId ? { workspaceId } : {};
  return stripe().checkout.sessions.create({
    mode: 'subscription',
    line_items: [{ price, quantity: 1 }],
    customer,
    client_reference_id: workspaceId,
    metadata: { ...metadata, price },
    subscription_data: { metadata },
    allow_promotion_codes: true,
    success_url: `${billingPage}?paid=${plan}`,
    cancel_url: billingPage,
    ...taxParameters(),
  });
}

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
