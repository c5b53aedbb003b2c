import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { reconcileSubscriptions } from '@/lib/accounts/billing/sync-subscription';
import { newAccount } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { checkout, deliver, planOf, stripe, subscriber, subscriptionOf, withStripe } from './support';

withDatabase();
withStripe();
beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'] }));
afterEach(() => void vi.useRealTimers());

const inDays = (days) => new Date(Date.now() + days * 86_400_000);
const dayIn = (days) => inDays(days).toISOString().slice(0, 10);
const pass = (days) => vi.setSystemTime(inDays(days));

async function planAfterEvents(owner) {
  await deliver();
  return planOf(owner);
}

async function debitor() {
  const owner = await newAccount();
  const subscription = stripe.pay(await checkout(owner), 'active', { byDebit: true });
  expect(await planAfterEvents(owner)).toBe('pro');
  return { ...owner, subscription };
}

describe('a bank debit', () => {
  it('gives the plan while it is under way, and takes it when it fails', async () => {
    const owner = await debitor();
    stripe.settleDebit(owner.subscription, false);
    expect(await planAfterEvents(owner)).toBe('free');
    expect(await subscriptionOf(owner)).toMatchObject({
      status: 'active',
      uncollected: 'failed',
      renewsOn: null,
      canCheckOut: true,
    });
  });

  it('that failed can be made good in Checkout, which ends the unpaid subscription', async () => {
    const owner = await debitor();
    stripe.settleDebit(owner.subscription, false);
    await deliver();
    await subscriber('pro', owner);
    expect(stripe.all('subscription').map(({ status }) => status)).toEqual(['canceled', 'active']);
    expect([await planOf(owner), (await subscriptionOf(owner)).uncollected]).toEqual(['pro', null]);
  });

  it('that follows a failed one gives the plan only once it is paid', async () => {
    const owner = await debitor();
    stripe.settleDebit(owner.subscription, false);
    pass(30);
    stripe.renew(owner.subscription, 'invoice.finalized');
    expect(await planAfterEvents(owner)).toBe('free');
    await expect(checkout(owner)).rejects.toThrow('already has a subscription');
    stripe.settleDebit(owner.subscription, true);
    expect(await planAfterEvents(owner)).toBe('pro');
  });

  it('that fails at a renewal takes the plan, even with no event', async () => {
    const owner = await subscriber();
    pass(30);
    stripe.renew(owner.subscription, 'invoice.finalized');
    expect(await planAfterEvents(owner)).toBe('pro');
    stripe.settleDebit(owner.subscription, false);
    await reconcileSubscriptions();
    expect(await planOf(owner)).toBe('free');
  });

  it('for a change within the paid period takes nothing, then or at the renewal', async () => {
    const owner = await subscriber();
    stripe.invoice('invoice.finalized', owner.subscription, { billing_reason: 'subscription_update' });
    stripe.settleDebit(owner.subscription, false);
    expect([await planAfterEvents(owner), (await subscriptionOf(owner)).uncollected]).toEqual(['pro', null]);
    pass(30);
    stripe.renew(owner.subscription, 'invoice.finalized');
    expect(await planAfterEvents(owner)).toBe('pro');
  });

  it('for a move to the yearly price leaves the month that was paid, not the year', async () => {
    const owner = await subscriber();
    pass(10);
    stripe.renew(stripe.change(owner.subscription, { price: stripe.annualPrices.pro }), 'invoice.finalized');
    stripe.settleDebit(owner.subscription, false);
    expect(await planAfterEvents(owner)).toBe('pro');
    expect(await subscriptionOf(owner)).toMatchObject({ keptUntil: dayIn(20), canCheckOut: false });
    pass(21);
    await reconcileSubscriptions();
    expect(await planOf(owner)).toBe('free');
  });
});

describe('paused collection', () => {
  it.each(['void', 'keep_as_draft', 'mark_uncollectible'])(
    'by %s keeps the plan for the time that was paid, and gives it back on resuming',
    async (behavior) => {
      const owner = await subscriber();
      stripe.change(owner.subscription, { pause_collection: { behavior, resumes_at: null } });
      expect(await planAfterEvents(owner)).toBe('pro');
      expect(await subscriptionOf(owner)).toMatchObject({
        uncollected: 'paused',
        keptUntil: dayIn(30),
        renewsOn: null,
      });
      pass(31);
      stripe.renew(owner.subscription);
      expect(await planAfterEvents(owner)).toBe('free');
      await expect(checkout(owner)).rejects.toThrow('already has a subscription');
      stripe.change(owner.subscription, { pause_collection: null });
      expect(await planAfterEvents(owner)).toBe('pro');
    },
  );

  it('with a date to resume is free time until that date', async () => {
    const owner = await subscriber();
    const pause = { behavior: 'void', resumes_at: Math.floor(inDays(75) / 1000) };
    stripe.change(owner.subscription, { pause_collection: pause });
    pass(31);
    stripe.renew(owner.subscription);
    expect([await planAfterEvents(owner), (await subscriptionOf(owner)).keptUntil]).toEqual(['pro', dayIn(44)]);
  });
});
