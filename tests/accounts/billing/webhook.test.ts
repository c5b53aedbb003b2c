import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { transaction } from '@/db/connection';
import { handleStripeWebhook } from '@/lib/api/stripe-webhook';
import { lockWorkspace } from '@/lib/accounts/billing/lock';
import { reconcileSubscriptions } from '@/lib/accounts/billing/sync-subscription';
import { signedRequest, thin } from '../../standins/stripe';
import { newAccount } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { checkout, deliver, planOf, send, serverLog, stripe, subscriber, subscriptionOf, withStripe } from './support';

withDatabase();
withStripe();

describe('an event', () => {
  it('changes nothing unless it is freshly signed with the secret', async () => {
    const owner = await newAccount();
    stripe.pay(await checkout(owner));
    const [event] = stripe.takeEvents();
    const signed = signedRequest('http://pagetide.test', event);
    const post = (headers, body) => handleStripeWebhook(new Request(signed.url, { method: 'POST', headers, body }));
    const answers = [
      await send(event, { secret: 'whsec_other' }),
      await send(event, { timestamp: Math.floor(Date.now() / 1000) - 301 }),
      await post({}, JSON.stringify(event)),
      await post(signed.headers, JSON.stringify({ ...event, id: 'evt_edited' })),
      await post(signed.headers, 'x'.repeat(1024 * 1024 + 1)),
    ];
    expect(answers.map(({ status }) => status)).toEqual([400, 400, 400, 400, 413]);
    expect(await planOf(owner)).toBe('free');
    await deliver([event, event]);
    expect(await planOf(owner)).toBe('pro');
    expect((await owner.api.get('/audit-log?search=Changed')).data).toMatchObject([
      { via: 'stripe', summary: 'Changed the plan from Free to Pro' },
    ]);
  });

  it.each(['customer.subscription.created', 'invoice.paid', 'checkout.session.completed'])(
    'of type %s is enough alone',
    async (wanted) => {
      const owner = await newAccount();
      stripe.pay(await checkout(owner, 'agency'));
      await deliver(stripe.takeEvents().filter(({ type }) => type === wanted));
      expect(await planOf(owner)).toBe('agency');
    },
  );

  it.each([
    ['metadata', (workspaceId) => [{ workspaceId }, {}]],
    ['client_reference_id', (workspaceId) => [{}, { client_reference_id: workspaceId }]],
  ])('finds the workspace by %s alone, and by its customer from then on', async (_name, naming) => {
    const owner = await newAccount();
    const [metadata, reference] = naming(owner.actor.workspaceId);
    const { id: customer } = stripe.add('cus', { object: 'customer' });
    const first = stripe.subscribe({ customer, price: stripe.prices.pro, metadata });
    stripe.takeEvents();
    stripe.emit('checkout.session.completed', { subscription: first.id, ...reference });
    await deliver();
    expect(await planOf(owner)).toBe('pro');

    stripe.change(first, { status: 'canceled' });
    await deliver();
    stripe.subscribe({ customer, price: stripe.prices.agency });
    await deliver();
    expect(await planOf(owner)).toBe('agency');
  });

  it('is acknowledged where it concerns nothing of ours', async () => {
    const owner = await subscriber();
    const { customer } = owner.subscription;
    stripe.subscribe({ customer: 'cus_other', price: stripe.prices.agency, metadata: { workspaceId: 'nonsense' } });
    stripe.subscribe({ customer, price: stripe.addPrice({ unit_amount: 1 }).id });
    stripe.emit('customer.subscription.deleted', { id: 'sub_unknown', customer });
    stripe.emit('invoice.paid', { id: 'in_1', customer, parent: null });
    stripe.emit('charge.succeeded', { id: 'ch_1' });
    await deliver();
    expect(await subscriptionOf(owner)).toMatchObject({ plan: 'pro', status: 'active' });
  });

  it('is refused while Stripe is down, so that it is sent again', async () => {
    serverLog();
    const owner = await subscriber();
    stripe.change(owner.subscription, { status: 'canceled' });
    stripe.faults.isDown = true;
    expect([(await send(stripe.outbox[0])).status, await planOf(owner)]).toEqual([503, 'pro']);
    stripe.faults.isDown = false;
    await deliver();
    expect(await planOf(owner)).toBe('free');
  });
});

describe('a thin event', () => {
  it.each(['customer.subscription.created', 'invoice.paid', 'checkout.session.completed'])(
    'of type v1.%s is enough alone, if it is freshly signed',
    async (wanted) => {
      const owner = await newAccount();
      stripe.pay(await checkout(owner, 'agency'));
      const event = thin(stripe.takeEvents().find(({ type }) => type === wanted));
      const refused = [
        await send(event, { secret: 'whsec_other' }),
        await send(event, { timestamp: Math.floor(Date.now() / 1000) - 301 }),
      ];
      expect([...refused.map(({ status }) => status), await planOf(owner)]).toEqual([400, 400, 'free']);
      await deliver([event]);
      expect(await planOf(owner)).toBe('agency');
    },
  );

  it('is acknowledged where it is a ping, or names nothing that exists', async () => {
    await deliver([
      { object: 'v2.core.event', type: 'v2.core.event_destination.ping', related_object: { id: 'ed_1' } },
      { object: 'v2.core.event', type: 'v1.invoice.upcoming' },
      thin({ id: 'evt_1', type: 'invoice.deleted', created: 0, data: { object: { id: 'in_1', object: 'invoice' } } }),
    ]);
    expect(stripe.requests).toEqual(['GET /v1/invoices/in_1']);
  });

  it('is refused while Stripe is down, so that it is sent again', async () => {
    serverLog();
    stripe.renew((await subscriber()).subscription);
    stripe.faults.isDown = true;
    expect((await send(thin(stripe.outbox.at(-1)))).status).toBe(503);
  });
});

describe('the plan', () => {
  it('follows the product, whichever of its prices is paid', async () => {
    const owner = await subscriber();
    const older = stripe.addPrice({ product: stripe.objects.get(stripe.prices.agency).product, active: false });
    for (const [price, plan, interval] of [
      [stripe.annualPrices.pro, 'pro', 'year'],
      [older.id, 'agency', 'month'],
    ]) {
      stripe.change(owner.subscription, { price });
      await deliver();
      expect([await planOf(owner), (await subscriptionOf(owner)).interval]).toEqual([plan, interval]);
    }
  });

  it('follows a subscriber’s own product after the settings have moved to another', async () => {
    const owner = await subscriber();
    vi.stubEnv('STRIPE_PRICE_PRO', stripe.addPrice({ unit_amount: 5900 }).id);
    stripe.change(owner.subscription, { price: stripe.annualPrices.pro });
    await deliver();
    expect(await planOf(owner)).toBe('pro');
  });

  it('is told by the price where both plans are one product', async () => {
    const { product } = stripe.objects.get(stripe.prices.pro);
    vi.stubEnv('STRIPE_PRICE_AGENCY', stripe.addPrice({ product, unit_amount: 9900 }).id);
    expect([await planOf(await subscriber('agency')), await planOf(await subscriber())]).toEqual(['agency', 'pro']);
  });

  it('follows every status', async () => {
    const owner = await subscriber();
    const expected = {
      incomplete: 'free',
      trialing: 'pro',
      paused: 'free',
      active: 'pro',
      unpaid: 'free',
      past_due: 'pro',
      invented_later: 'free',
      incomplete_expired: 'free',
      canceled: 'free',
    };
    for (const [status, plan] of Object.entries(expected)) {
      stripe.change(owner.subscription, { status: 'active' });
      await deliver();
      stripe.change(owner.subscription, { status });
      await deliver();
      expect([(await subscriptionOf(owner)).status, await planOf(owner)]).toEqual([status, plan]);
    }
  });

  it('lasts until the end that either kind of cancellation sets', async () => {
    const owner = await subscriber();
    owner.subscription.items.data[0].current_period_end = Date.parse('2031-03-05') / 1000;
    const cases = [
      [{}, { renewsOn: '2031-03-05', endsOn: null }],
      [{ cancel_at: Date.parse('2031-03-01') / 1000 }, { renewsOn: null, endsOn: '2031-03-01' }],
      [
        { cancel_at: null, cancel_at_period_end: true },
        { renewsOn: null, endsOn: '2031-03-05' },
      ],
    ];
    for (const [change, dates] of cases) {
      stripe.change(owner.subscription, change);
      await deliver();
      expect([await planOf(owner), await subscriptionOf(owner)]).toMatchObject(['pro', dates]);
    }
  });

  it('is Stripe’s present one after any events of two subscriptions, in any order, at once', async () => {
    const owner = await newAccount();
    const first = stripe.pay(await checkout(owner, 'agency'));
    stripe.change(first, { status: 'past_due' });
    stripe.change(first, { status: 'canceled' });
    const second = stripe.pay(await checkout(owner, 'agency'));
    const events = stripe.takeEvents();
    const arrivals = fc.array(fc.constantFrom(...events), { minLength: 1, maxLength: 6 });
    const converges = fc.asyncProperty(arrivals, fc.constantFrom('pro', 'agency'), async (arriving, plan) => {
      stripe.change(second, { price: stripe.prices[plan] });
      await Promise.all(arriving.map((event) => deliver([event])));
      expect(await planOf(owner)).toBe(plan);
    });
    await fc.assert(converges, { numRuns: 12 });
  });

  it('is not set back by an older answer that arrives last', async () => {
    const owner = await subscriber();
    stripe.invoice('invoice.paid', owner.subscription);
    let cancellation;
    stripe.faults.beforeAnswer = async () => {
      stripe.faults.beforeAnswer = undefined;
      stripe.change(owner.subscription, { status: 'canceled' });
      cancellation = deliver();
      await sleep(200);
    };
    await deliver();
    await cancellation;
    expect(await planOf(owner)).toBe('free');
  });

  it('is not fetched while another process holds the workspace', async () => {
    const owner = await subscriber();
    stripe.change(owner.subscription, { status: 'canceled' });
    stripe.requests.length = 0;
    let delivery;
    await transaction(async (tx) => {
      await lockWorkspace(tx, 'subscription', owner.actor.workspaceId);
      delivery = deliver();
      await sleep(200);
      expect(stripe.requests).toEqual([]);
    });
    await delivery;
    expect(await planOf(owner)).toBe('free');
  });

  it('outlives a change of the price setting, but a product never sold grants nothing', async () => {
    const log = serverLog();
    const owner = await subscriber();
    vi.stubEnv('STRIPE_PRICE_PRO', stripe.addPrice({ unit_amount: 5900 }).id);
    stripe.invoice('invoice.paid', owner.subscription);
    await deliver();
    expect(await planOf(owner)).toBe('pro');
    stripe.change(owner.subscription, { price: stripe.addPrice({ unit_amount: 1 }).id });
    await deliver();
    expect([await planOf(owner), log()]).toEqual(['free', expect.stringContaining('grants nothing')]);
  });

  it('that the operator set by hand survives a payment that never went through', async () => {
    const owner = await newAccount({ plan: 'pro' });
    stripe.change(stripe.pay(await checkout(owner, 'agency'), 'incomplete'), { status: 'incomplete_expired' });
    await deliver();
    expect(await planOf(owner)).toBe('pro');
  });
});

describe('reconciling', () => {
  it('finds a payment and a cancellation whose events never came, and changes nothing in an outage', async () => {
    serverLog();
    const [leaver, joiner] = [await subscriber(), await newAccount()];
    stripe.change(leaver.subscription, { status: 'canceled' });
    stripe.pay(await checkout(joiner, 'agency'));
    stripe.faults.isDown = true;
    await reconcileSubscriptions();
    expect([await planOf(leaver), await planOf(joiner)]).toEqual(['pro', 'free']);
    stripe.faults.isDown = false;
    await reconcileSubscriptions();
    expect([await planOf(leaver), await planOf(joiner)]).toEqual(['free', 'agency']);
  });
});
