import { createCheckout } from '@/lib/accounts/billing/checkout-session';
import { portalConfiguration } from '@/lib/accounts/billing/portal-configuration';
import { pricesOnSale } from '@/lib/accounts/billing/stripe-setup';
import { redact } from '@/lib/platform/redact';
import { publicUrl, settings } from '@/lib/platform/settings';
import { isStripeError, stripe } from '@/lib/services/stripe';
import { failed, off, ok, warning, type Verdict } from '../check';
import { stripeFault } from '../stripe-checks';

/** Stripe gives these refusals no code, so its words choose the remedy. They are always shown too. */
const remedies: [RegExp, string][] = [
  [/tax code/i, 'Give each product a tax code in Stripe’s dashboard, or change STRIPE_TAX.'],
  [/managed.payments/i, 'Turn on Managed Payments in Stripe’s dashboard, or change STRIPE_TAX.'],
  [/\btax/i, 'Finish setting up Stripe Tax in the dashboard, or set STRIPE_TAX to off.'],
  [/permission/i, 'Give the restricted key that permission, or use the secret key.'],
  [/configuration/i, 'Correct STRIPE_PORTAL_CONFIGURATION, or unset it.'],
  [
    /price|product/i,
    'Give each plan its own product with active prices, and name those in the STRIPE_PRICE_ settings.',
  ],
];

function refusal(step: string, error: unknown): Verdict {
  if (!isStripeError(error) || ![400, 403, 404].includes(error.statusCode ?? 0)) return stripeFault(error);
  const [, fix = 'Mend that in Stripe’s dashboard.'] = remedies.find(([words]) => words.test(error.message)) ?? [];
  return failed(`Stripe refused to ${step}. It said: ${redact(error.message)}`, fix);
}

/** The requests of a purchase and of the portal, for a customer that is then deleted. Nothing can be charged. */
export async function tryCheckout(): Promise<Verdict> {
  const [price] = pricesOnSale();
  if (!settings().STRIPE_SECRET_KEY || !price) return off('No plan is on sale.');
  let step = 'make a customer';
  let customer: string | undefined;
  let verdict: Verdict;
  try {
    customer = (await stripe().customers.create({ name: 'Pagetide doctor' })).id;
    step = 'open Checkout';
    const { id, livemode } = await createCheckout(customer, price);
    step = `expire the Checkout session ${id}`;
    await stripe().checkout.sessions.expire(id);
    step = 'list invoices';
    await stripe().invoices.list({ customer, limit: 1 });
    step = 'open the portal';
    const configuration = await portalConfiguration();
    await stripe().billingPortal.sessions.create({ customer, configuration, return_url: publicUrl() });
    verdict = ok(`In ${livemode ? 'live' : 'test'} mode, Checkout opened and was expired, and the portal opened.`);
  } catch (error) {
    verdict = refusal(step, error);
  }
  if (!customer) return verdict;
  const isDeleted = await stripe()
    .customers.del(customer)
    .then(
      () => true,
      () => false,
    );
  if (isDeleted) return verdict;
  const tidyUp = `Delete the customer ${customer} in Stripe’s dashboard.`;
  return verdict.fix ? { ...verdict, fix: `${verdict.fix} ${tidyUp}` } : warning(verdict.message, tidyUp);
}
