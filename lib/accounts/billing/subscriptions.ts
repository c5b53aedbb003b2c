import type Stripe from 'stripe';
import type { BillingAccount } from '@/db/schema/billing';
import { stripe, stripeId, unlessMissing } from '@/lib/services/stripe';
import type { PaidPlanName } from './plans';
import { paidPlanNames, priceIdOf } from './stripe-setup';

export type SubscriptionState = Pick<BillingAccount, 'customerId' | 'plan' | 'priceId' | 'periodEnd' | 'cancelAt'> & {
  subscriptionId: string;
  status: string;
};

type Standing = Pick<BillingAccount, 'status' | 'plan'>;

/** Any other status, even one that Stripe adds later, grants nothing. */
export function grantedPlan({ status, plan }: Standing): PaidPlanName | null {
  return status === 'active' || status === 'trialing' || status === 'past_due' ? plan : null;
}

/** Whether it could still be charged. */
export function isLive({ status }: Standing): boolean {
  return status !== null && status !== 'canceled' && status !== 'incomplete_expired';
}

const dateOf = (seconds: number | null | undefined): Date | null => (seconds ? new Date(seconds * 1000) : null);

function stateOf(subscription: Stripe.Subscription, account: BillingAccount): SubscriptionState {
  // A subscriber keeps their plan when the operator moves newcomers to another price.
  const planAt = ({ price }: Stripe.SubscriptionItem): PaidPlanName | null =>
    paidPlanNames.find((plan) => priceIdOf(plan) === price.id) ?? (price.id === account.priceId ? account.plan : null);
  const item = subscription.items.data.find(planAt) ?? subscription.items.data[0];
  const periodEnd = dateOf(item?.current_period_end);
  return {
    subscriptionId: subscription.id,
    customerId: stripeId(subscription.customer),
    status: subscription.status,
    plan: item ? planAt(item) : null,
    priceId: item?.price.id ?? null,
    periodEnd,
    // The portal sets one or the other, depending on the subscription's billing mode.
    cancelAt: dateOf(subscription.cancel_at) ?? (subscription.cancel_at_period_end ? periodEnd : null),
  };
}

/** Leaves out what the same customer buys for another workspace, or buys of the operator's other products. */
function ownStates(found: (Stripe.Subscription | null)[], account: BillingAccount): SubscriptionState[] {
  return found.flatMap((subscription) => {
    if (!subscription) return [];
    const state = stateOf(subscription, account);
    const named = subscription.metadata?.workspaceId;
    const isOwn = subscription.id === account.subscriptionId || (named ? named === account.workspaceId : state.plan);
    return isOwn ? [state] : [];
  });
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
  const others = ownStates(listed ? listed.data : [], account).filter(
    (other) => other.customerId === customer && !known.some((own) => own.subscriptionId === other.subscriptionId),
  );
  return [...known, ...others];
}
