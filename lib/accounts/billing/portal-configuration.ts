import { createHash } from 'node:crypto';
import type Stripe from 'stripe';
import { settings } from '@/lib/platform/settings';
import { stripe } from '@/lib/services/stripe';
import { productOf } from './products';
import { pricesOnSale } from './stripe-setup';

type Features = Stripe.BillingPortal.ConfigurationCreateParams.Features;

async function productsOnSale(): Promise<{ product: string; prices: string[] }[]> {
  const priceIds = pricesOnSale().map(({ priceId }) => priceId);
  const products = await Promise.all(priceIds.map(productOf));
  return [...new Set(products)].flatMap((product) =>
    product ? { product, prices: priceIds.filter((_, index) => products[index] === product) } : [],
  );
}

async function wantedFeatures(): Promise<Features> {
  const products = await productsOnSale();
  return {
    customer_update: { enabled: true, allowed_updates: ['name', 'email', 'address', 'tax_id'] },
    invoice_history: { enabled: true },
    payment_method_update: { enabled: true },
    subscription_cancel: { enabled: true, mode: 'at_period_end' },
    // With `create_prorations` the difference would wait for the renewal, which may be a year away.
    subscription_update:
      products.length > 0
        ? { enabled: true, default_allowed_updates: ['price'], proration_behavior: 'always_invoice', products }
        : { enabled: false },
  };
}

/**
 * The id of the portal's configuration. By Stripe's default an upgrade is free until the renewal, so Pagetide makes
 * its own. It is found again by a digest of what it holds, which changes with the prices.
 */
export async function portalConfiguration(): Promise<string> {
  const chosen = settings().STRIPE_PORTAL_CONFIGURATION;
  if (chosen) return chosen;
  const features = await wantedFeatures();
  const digest = createHash('sha256').update(JSON.stringify(features)).digest('hex');
  const { configurations } = stripe().billingPortal;
  for await (const { id, metadata } of configurations.list({ active: true, limit: 100 })) {
    if (metadata?.pagetide === digest) return id;
  }
  return (await configurations.create({ name: 'Pagetide', features, metadata: { pagetide: digest } })).id;
}
