import type Stripe from 'stripe';
import type { BillingAccount } from '@/db/schema/billing';
import { stripe, stripeDate, stripeId, unlessMissing } from '@/lib/services/stripe';
import { collected, collectionOf, type Collection } from './collection';
import type { PaidPlanName } from './plans';
import { planOfPrice } from './products';

type Standing = Pick<BillingAccount, 'status' | 'plan'> & Collection;

export type SubscriptionState = Standing &
  Pick<BillingAccount, 'customerId' | 'priceId' | 'interval' | 'periodEnd' | 'cancelAt'> & { subscriptionId: string };

/** Any other status, even one that Stripe adds later, grants nothing. */
const isInGoodStanding = (status: string | null): boolean =>
  status === 'active' || status === 'trialing' || status === 'past_due';

/** As of when it was fetched. It reads no clock, so a sync can see that a plan which was granted no longer is. */
export function grantedPlan({ status, plan, uncollected, keptUntil }: Standing): PaidPlanName | null {
  return isInGoodStanding(status) && (!uncollected || keptUntil) ? plan : null;
}

/** Whether it could still be charged. */
export function isLive({ status }: Standing): boolean {
  return status !== null && status !== 'canceled' && status !== 'incomplete_expired';
}

/** A voided invoice cannot be paid, so the way back from a failed debit is a new subscription in this one's place. */
export function blocksCheckout(standing: Standing): boolean {
  return isLive(standing) && !(standing.uncollected === 'failed' && !standing.keptUntil);
}

async function stateOf(subscription: Stripe.Subscription, account: BillingAccount): Promise<SubscriptionState> {
  const items = subscription.items.data;
  const plans = await Promise.all(items.map(({ price }) => planOfPrice(price, account)));
  const index = Math.max(0, plans.findIndex(Boolean));
  const [item, plan = null] = [items[index], plans[index]];
  const periodEnd = stripeDate(item?.current_period_end);
  const mayGrant = item && plan && isInGoodStanding(subscription.status);
  return {
    subscriptionId: subscription.id,
    customerId: stripeId(subscription.customer),
    status: subscription.status,
    plan,
    priceId: item?.price.id ?? null,
    interval: item?.price.recurring?.interval ?? null,
    periodEnd,
    // The portal sets one or the other, depending on the subscription's billing mode.
    cancelAt: stripeDate(subscription.cancel_at) ?? (subscription.cancel_at_period_end ? periodEnd : null),
    ...(mayGrant ? await collectionOf(subscription, item.current_period_end) : collected),
  };
}

/** Leaves out what the same customer buys for another workspace, or buys of the operator's other products. */
async function ownStates(found: (Stripe.Subscription | null)[], account: BillingAccount): Promise<SubscriptionState[]> {
  const states = found.map(async (subscription) => {
    if (!subscription) return [];
    const state = await stateOf(subscription, account);
    const named = subscription.metadata?.workspaceId;
    const isOwn = subscription.id === account.subscriptionId || (named ? named === account.workspaceId : state.plan);
    return isOwn ? [state] : [];
  });
  return (await Promise.all(states)).flat();
}

/** The stored subscription and one that an event or session names, afresh from Stripe. */
export async function fetchKnown(account: BillingAccount, namedId?: string | null): Promise<SubscriptionState[]> {
  const ids = [...new Set([account.subscriptionId, namedId])].flatMap((id) => id ?? []);
  return ownStates(await Promise.all(ids.map((id) => unlessMissing(stripe().subscriptions.retrieve(id)))), account);
}

/** `known`, and the customer's other subscriptions, of which we may never have heard. */
export async function withUnheardOf(account: BillingAccount, known: SubscriptionState[]): Promise<SubscriptionState[]> {
  const { customerId: customer } = account;
  const listed = customer && (await unlessMissing(stripe().subscriptions.list({ customer, limit: 100 })));
  const others = (listed ? listed.data : []).filter(
    (other) => stripeId(other.customer) === customer && !known.some((own) => own.subscriptionId === other.id),
  );
  return [...known, ...(await ownStates(others, account))];
}
