import type Stripe from 'stripe';
import type { BillingAccount } from '@/db/schema/billing';
import { stripe, stripeId, unlessMissing } from '@/lib/services/stripe';
import type { PaidPlanName } from './plans';
import { pricesOnSale } from './stripe-setup';

/** Null where Stripe has no such price. */
export async function productOf(priceId: string): Promise<string | null> {
  return stripeId((await unlessMissing(stripe().prices.retrieve(priceId)))?.product);
}

/**
 * Any price of a plan's product gives that plan. The settings name the products through their prices, and so does
 * the price that a subscriber last had, which outlasts a change of the settings.
 */
export async function planOfPrice(price: Stripe.Price, account: BillingAccount): Promise<PaidPlanName | null> {
  const stored = account.plan && account.priceId ? [{ plan: account.plan, priceId: account.priceId }] : [];
  const known = [...pricesOnSale(), ...stored];
  const same = known.find(({ priceId }) => priceId === price.id);
  if (same) return same.plan;
  const products = await Promise.all(known.map(({ priceId }) => productOf(priceId)));
  return known.find((_, index) => products[index] && products[index] === stripeId(price.product))?.plan ?? null;
}
