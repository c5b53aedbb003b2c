import { expect, it } from 'vitest';
import { deliver, serverLog, stripe, subscriber, withStripe } from '../billing/support';
import { withDatabase } from '../../support/database';

withDatabase();
withStripe();

it.each([
  ['workspace', 'name'],
  ['account', 'email'],
])('deleting the %s ends the subscription, and waits for Stripe if it is down', async (thing, field) => {
  serverLog();
  const { api, browser, subscription } = await subscriber();
  const confirm = (await browser.get(`/${thing}`))[field];
  const erase = () => browser.request('DELETE', `/${thing}?${new URLSearchParams({ confirm })}`);

  stripe.faults.isDown = true;
  expect((await erase()).body.error.code).toBe('stripe_unavailable');
  expect((await api.get('/workspace')).plan).toBe('pro');

  stripe.faults.isDown = false;
  expect((await erase()).status).toBe(204);
  expect(subscription.status).toBe('canceled');
  // Stripe's word on the cancellation arrives when the workspace is gone, and must not be retried for days.
  await deliver();
  expect((await api.request('GET', '/workspace')).status).toBe(401);
});
