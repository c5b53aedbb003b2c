import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { cancelSubscription } from '@/lib/accounts/billing/cancel-subscription';
import { planOffers } from '@/lib/accounts/billing/prices';
import { newAccount } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { checkout, deliver, planOf, serverLog, setEnv, stripe, subscriber, withStripe } from './support';

withDatabase();
withStripe();

const attempt = ({ api }, plan = 'pro') => api.request('POST', '/billing/checkout', { plan });
const openSessions = () => stripe.all('checkout.session').filter(({ status }) => status === 'open');
const subscribedAlready = { status: 400, body: { error: { code: 'already_subscribed' } } };

describe('Checkout', () => {
  it('names the workspace in every way, and grants nothing before the webhook', async () => {
    const owner = await newAccount();
    const { workspaceId } = owner.actor;
    const url = await checkout(owner, 'agency');
    expect(openSessions()).toMatchObject([
      {
        url,
        client_reference_id: workspaceId,
        customer: stripe.all('customer')[0].id,
        line_items: { 0: { price: stripe.prices.agency, quantity: '1' } },
        subscription_data: { metadata: { workspaceId } },
      },
    ]);
    stripe.pay(url);
    expect(await attempt(owner)).toMatchObject(subscribedAlready);
    expect(await planOf(owner)).toBe('free');
  });

  it('leaves one customer and one payable session after many requests at once', async () => {
    const owner = await newAccount();
    const urls = await Promise.all(Array.from({ length: 16 }, (_, n) => checkout(owner, n % 4 ? 'pro' : 'agency')));
    expect([stripe.all('customer').length, openSessions().length]).toEqual([1, 1]);
    expect(urls).toContain(openSessions()[0].url);
    expect(await checkout(owner)).toBe(await checkout(owner));
  });

  it('refuses where the earlier session is paid just as another plan is asked for', async () => {
    const owner = await newAccount();
    const url = await checkout(owner);
    stripe.faults.beforeAnswer = () => {
      stripe.faults.beforeAnswer = undefined;
      stripe.pay(url);
    };
    expect(await attempt(owner, 'agency')).toMatchObject(subscribedAlready);
    expect(openSessions()).toEqual([]);
  });

  it('refuses while a subscription could still be charged, and opens again once it has ended', async () => {
    const owner = await subscriber();
    for (const status of ['active', 'trialing', 'past_due', 'unpaid', 'paused', 'incomplete']) {
      stripe.change(owner.subscription, { status });
      expect(await attempt(owner, 'agency')).toMatchObject(subscribedAlready);
    }
    stripe.change(owner.subscription, { status: 'canceled' });
    await subscriber('agency', owner);
    expect([await planOf(owner), stripe.all('customer').length]).toEqual(['agency', 1]);
  });

  it('makes a new customer where the old one was deleted in Stripe', async () => {
    const owner = await newAccount();
    await checkout(owner);
    stripe.objects.delete(stripe.all('customer')[0].id);
    expect(await planOf(await subscriber('agency', owner))).toBe('agency');
  });

  it.each([
    ['free', {}, 400, 'must be pro or agency'],
    ['pro', { STRIPE_SECRET_KEY: '' }, 400, 'STRIPE_SECRET_KEY is not set'],
    ['pro', { STRIPE_WEBHOOK_SECRET: '' }, 400, 'STRIPE_WEBHOOK_SECRET is not set'],
    ['agency', { STRIPE_PRICE_AGENCY: '' }, 400, 'STRIPE_PRICE_AGENCY is not set'],
    ['pro', { STRIPE_PRICE_PRO: 'price_unknown' }, 502, 'Stripe refused the request'],
    ['pro', { STRIPE_SECRET_KEY: 'sk_test_wrong' }, 502, 'Stripe refused the key'],
  ])('for %s with %j names the cause', async (plan, env, status, cause) => {
    serverLog();
    setEnv(env);
    const answer = await attempt(await newAccount(), plan);
    expect([answer.status, answer.body.error.message]).toEqual([status, expect.stringContaining(cause)]);
    expect(JSON.stringify(answer.body)).not.toContain('sk_test');
  });
});

describe('a yearly price', () => {
  it('is bought in place of an open monthly session', async () => {
    setEnv(stripe.annualEnv);
    const owner = await newAccount();
    await checkout(owner);
    const subscription = stripe.pay(await checkout(owner, 'pro', 'year'));
    await deliver();
    expect([subscription.items.data[0].price.id, openSessions()]).toEqual([stripe.annualPrices.pro, []]);
    expect(await planOf(owner)).toBe('pro');
  });

  it.each([
    ['year', 'STRIPE_PRICE_PRO_ANNUAL is not set'],
    ['week', 'must be month or year'],
  ])('is refused for the interval %s, with the cause', async (interval, cause) => {
    const { status, body } = await (
      await newAccount()
    ).api.request('POST', '/billing/checkout', { plan: 'pro', interval });
    expect([status, body.error.message]).toEqual([400, expect.stringContaining(cause)]);
  });
});

describe('tax', () => {
  it('is not collected, nor left to Managed Payments, unless a setting asks', async () => {
    await checkout(await newAccount());
    expect(openSessions()[0].managed_payments).toEqual({ enabled: 'false' });
    expect(openSessions()[0]).not.toHaveProperty('automatic_tax');
  });

  it('is worked out by Stripe Tax, which also takes a tax ID', async () => {
    vi.stubEnv('STRIPE_TAX', 'automatic');
    await checkout(await newAccount());
    expect(openSessions()).toMatchObject([
      { automatic_tax: { enabled: 'true' }, tax_id_collection: { enabled: 'true' } },
    ]);
  });

  it('is left to Managed Payments once the product has a tax code', async () => {
    const log = serverLog();
    vi.stubEnv('STRIPE_TAX', 'managed');
    const owner = await newAccount();
    expect([(await attempt(owner)).status, log()]).toEqual([502, expect.stringContaining('tax code is required')]);
    for (const product of stripe.all('product')) product.tax_code = 'txcd_10103001';
    await checkout(owner);
    expect(openSessions()).toMatchObject([{ managed_payments: { enabled: 'true' } }]);
  });
});

describe('the portal', () => {
  const open = async ({ api }) => (await api.post('/billing/portal')).url;
  const lastConfiguration = () => stripe.all('billing_portal.session').at(-1).configuration;

  it('charges the difference at once on an upgrade', async () => {
    const owner = await subscriber();
    await fetch(await open(owner), { method: 'POST', body: 'choice=agency' });
    await deliver();
    expect([await planOf(owner), stripe.all('invoice').at(-1).billing_reason]).toEqual([
      'agency',
      'subscription_update',
    ]);
  });

  it('keeps one configuration until the prices change, and offers each under its product', async () => {
    const owner = await subscriber();
    for (const env of [{}, {}, stripe.annualEnv]) {
      setEnv(env);
      await open(owner);
    }
    expect(stripe.all('billing_portal.configuration')).toHaveLength(2);
    expect(stripe.objects.get(lastConfiguration()).features.subscription_update.products).toMatchObject({
      0: { prices: { 0: stripe.prices.pro, 1: stripe.annualPrices.pro } },
      1: { prices: { 0: stripe.prices.agency, 1: stripe.annualPrices.agency } },
    });
  });

  it('is the operator’s own where a setting names one', async () => {
    vi.stubEnv('STRIPE_PORTAL_CONFIGURATION', stripe.add('bpc', { object: 'billing_portal.configuration' }).id);
    await open(await subscriber());
    expect(stripe.all('billing_portal.configuration')).toMatchObject([{ id: lastConfiguration() }]);
  });

  it('still opens, so that one can cancel, where Stripe refuses the configuration', async () => {
    const log = serverLog();
    const owner = await subscriber();
    stripe.objects.get(stripe.prices.agency).active = false;
    await open(owner);
    expect([lastConfiguration(), log()]).toEqual([undefined, expect.stringContaining('may not prorate')]);
  });

  it('opens for the workspace’s own customer, once there is one', async () => {
    const owner = await newAccount();
    expect((await owner.api.request('POST', '/billing/portal')).body.error.message).toContain('never subscribed');
    const { subscription } = await subscriber('pro', owner);
    const { url } = await owner.api.post('/billing/portal');
    expect(stripe.all('billing_portal.session')).toMatchObject([{ url, customer: subscription.customer }]);
  });
});

describe('cancelling for a deletion', () => {
  it('ends a subscription whose webhook never came, and an open Checkout', async () => {
    const [paid, undecided] = [await newAccount(), await newAccount()];
    const subscription = stripe.pay(await checkout(paid));
    await checkout(undecided);
    for (const { actor } of [paid, undecided, paid]) await cancelSubscription(actor.workspaceId);
    expect([subscription.status, openSessions()]).toEqual(['canceled', []]);
    await deliver();
    expect(await planOf(paid)).toBe('free');
  });

  it('fails while Stripe is down, except for a workspace that never met it', async () => {
    serverLog();
    const { actor } = await subscriber();
    stripe.faults.isDown = true;
    await expect(cancelSubscription(actor.workspaceId)).rejects.toMatchObject({ code: 'stripe_unavailable' });
    await cancelSubscription((await newAccount()).actor.workspaceId);
  });
});

describe('prices', () => {
  const shown = async () => (await planOffers()).map(({ price }) => price && `${price.amount} / ${price.interval}`);

  it('are unknown in an outage until first read, then read once and kept through the next', async () => {
    serverLog();
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => void vi.useRealTimers());
    const later = (minutes) => vi.setSystemTime(Date.now() + minutes * 60_000);
    const read = [null, '$49 / month', '$199.50 / month'];
    stripe.faults.isDown = true;
    expect(await shown()).toEqual([null, null, null]);
    stripe.faults.isDown = false;
    later(1);
    expect(await Promise.all([shown(), shown()])).toEqual([read, read]);
    expect(stripe.requests).toHaveLength(4);
    stripe.faults.isDown = true;
    later(11);
    expect([await shown(), stripe.requests.length]).toEqual([read, 6]);
  });

  it('include the yearly one, with what it saves where the two compare', async () => {
    const recurring = { interval: 'year', interval_count: 1 };
    const inEuros = stripe.addPrice({ currency: 'eur', unit_amount: 100_000, recurring });
    setEnv({ ...stripe.annualEnv, STRIPE_PRICE_AGENCY_ANNUAL: inEuros.id });
    expect(await planOffers('year')).toMatchObject([
      { price: null },
      { interval: 'year', price: { amount: '$490', interval: 'year' }, saving: '$98' },
      { price: { amount: '€1,000' }, saving: null },
    ]);
    vi.stubEnv('STRIPE_PRICE_AGENCY_ANNUAL', '');
    expect((await planOffers('year'))[2]).toMatchObject({ interval: 'month', price: { amount: '$199.50' } });
  });

  it('keep the currency’s own decimals and the interval, and leave out a plan with no price set', async () => {
    const recurring = { interval: 'month', interval_count: 3 };
    vi.stubEnv('STRIPE_PRICE_PRO', stripe.addPrice({ currency: 'jpy', unit_amount: 4900, recurring }).id);
    vi.stubEnv('STRIPE_PRICE_AGENCY', '');
    expect(await shown()).toEqual([null, '¥4,900 / 3 months']);
  });
});
