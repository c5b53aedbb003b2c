import { afterEach, beforeEach, expect, onTestFinished, vi } from 'vitest';
import { handleStripeWebhook } from '@/lib/api/stripe-webhook';
import { signedRequest, startStripe } from '../../standins/stripe';
import { newAccount } from '../../support/accounts';

/** The running test's stand-in. */
export let stripe;

export function setEnv(env) {
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
}

/** Gives each test a Stripe account of its own, with the product pointed at it. */
export function withStripe() {
  beforeEach(async () => {
    stripe = await startStripe();
    setEnv(stripe.env);
  });
  afterEach(() => stripe.stop());
}

export const send = (event, options?) => handleStripeWebhook(signedRequest('http://pagetide.test', event, options));

export async function deliver(events = stripe.takeEvents()) {
  for (const event of events) expect((await send(event)).status).toBe(200);
}

export const planOf = async ({ api }) => (await api.get('/workspace')).plan;

export const subscriptionOf = async ({ api }) => (await api.get('/billing')).subscription;

export const checkout = async ({ api }, plan = 'pro', interval?) =>
  (await api.post('/billing/checkout', { plan, interval })).url;

/** A workspace that has paid through Checkout, with its events delivered. */
export async function subscriber(plan = 'pro', account?) {
  const owner = account ?? (await newAccount());
  const subscription = stripe.pay(await checkout(owner, plan));
  await deliver();
  return { ...owner, subscription };
}

/** What the product logs during the test, which stays out of the test's output. */
export function serverLog() {
  const spy = vi.spyOn(console, 'error').mockImplementation(() => {});
  onTestFinished(() => spy.mockRestore());
  return () => spy.mock.calls.join('\n');
}
