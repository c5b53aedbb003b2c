import type Stripe from 'stripe';
import { paidPlanNames, priceIdOf, priceSettings, pricesOnSale } from '@/lib/accounts/billing/stripe-setup';
import { settings } from '@/lib/platform/settings';
import { isStripeError, stripe, stripeId, unlessMissing } from '@/lib/services/stripe';
import { failed, off, ok, warning, type Verdict } from './check';

/** Never with Stripe's own message, which may repeat the key. */
export function stripeFault(error: unknown): Verdict {
  if (!isStripeError(error)) throw error;
  return error.statusCode === 401 || error.statusCode === 403
    ? failed('The key is refused.', 'Copy the secret key from Stripe’s dashboard into STRIPE_SECRET_KEY.')
    : failed(
        `It gave no usable answer (${error.statusCode ?? 'none'}).`,
        'Check this machine’s network, and try again.',
      );
}

async function checkPrices(): Promise<Verdict | undefined> {
  const standard = new Map<string, Stripe.Price>();
  for (const { plan, interval, priceId } of pricesOnSale()) {
    const setting = priceSettings[plan][interval];
    const price = await unlessMissing(stripe().prices.retrieve(priceId));
    if (!price)
      return failed(`Stripe has no price ${priceId}.`, `Set ${setting} to a price of the key’s mode, test or live.`);
    if (!price.recurring || price.active === false)
      return failed(`${priceId} is archived, or not recurring.`, `Set ${setting} to an active, recurring price.`);
    if (interval === 'month') standard.set(plan, price);
    else if (price.recurring.interval !== 'year' || stripeId(price.product) !== stripeId(standard.get(plan)?.product))
      return failed(
        `${priceId} is not yearly, or is of another product.`,
        `Set ${setting} to a yearly price of the same product as ${priceSettings[plan].month}.`,
      );
  }
  if (new Set([...standard.values()].map(({ product }) => stripeId(product))).size < standard.size)
    return warning(
      'Both plans are one product, so the portal may not offer a change.',
      'Give each plan its own product.',
    );
}

async function checkOwnPortal(): Promise<Verdict | undefined> {
  const id = settings().STRIPE_PORTAL_CONFIGURATION;
  if (!id) return;
  const portal = await unlessMissing(stripe().billingPortal.configurations.retrieve(id));
  const orUnset = 'or unset STRIPE_PORTAL_CONFIGURATION.';
  if (!portal?.active) return failed(`Stripe has no active portal configuration ${id}.`, `Name another, ${orUnset}`);
  const { enabled, proration_behavior: proration } = portal.features.subscription_update;
  if (enabled && proration === 'none')
    return warning('The portal gives upgrades away until the renewal.', `Have it prorate, ${orUnset}`);
}

function checkSettings(): Verdict | undefined {
  if (!settings().STRIPE_WEBHOOK_SECRET?.startsWith('whsec_'))
    return failed(
      'Its events cannot be checked.',
      'Set STRIPE_WEBHOOK_SECRET to the endpoint’s signing secret, whsec_….',
    );
  const unpriced = paidPlanNames.filter((plan) => !priceIdOf(plan)).map((plan) => priceSettings[plan].month);
  if (unpriced.length > 0)
    return warning('A plan has no price, and cannot be bought.', `Set ${unpriced.join(' and ')}.`);
}

export async function checkStripe(): Promise<Verdict> {
  if (!settings().STRIPE_SECRET_KEY) return off('STRIPE_SECRET_KEY is not set.');
  const found = [
    ...(await Promise.all([checkPrices().catch(stripeFault), checkOwnPortal().catch(stripeFault)])),
    checkSettings(),
  ];
  const worst = found.find((verdict) => verdict?.status === 'failed') ?? found.find(Boolean);
  return worst ?? ok('The key is accepted, and the prices are recurring.');
}
