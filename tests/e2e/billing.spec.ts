import { signedRequest, startStripe } from '../standins/stripe';
import { startServer } from '../support/cli';
import { addSite, expect, signIn, test } from './support/fixtures';

test('from free through the limit to upgrade, cancellation and downgrade', async ({ page }) => {
  const stripe = await startStripe();
  const server = await startServer({ env: stripe.env });
  const history = [];
  /** All that Stripe has ever said, newest first, twice over and at once. */
  async function deliverEvents() {
    history.push(...stripe.takeEvents());
    const events = [...history, ...history].toReversed();
    const answers = await Promise.all(events.map((event) => fetch(signedRequest(server.url, event))));
    expect(new Set(answers.map(({ status }) => status))).toEqual(new Set([200]));
  }
  const press = (name) => page.getByRole('button', { name }).click();
  const card = (plan) => page.getByRole('region', { name: `${plan} plan` });

  try {
    await test.step('a visitor reads the prices', async () => {
      await page.goto(server.url);
      await expect(page.getByRole('heading', { level: 1 })).toContainText('Know what changed');
      await page.getByRole('link', { name: 'Pricing' }).click();
      await page.waitForURL(/pricing/);
      await expect(card('Pro')).toContainText('$49/ month');
      await expect(card('Agency')).toContainText('$199.50');
    });

    await test.step('the second site meets the limit', async () => {
      await signIn(page, server);
      await addSite(page, { name: 'First', url: 'first.example' });
      await page.goto(`${server.url}/sites/new`);
      await page.getByLabel('Name').fill('Second');
      await page.getByLabel('Address').fill('second.example');
      await press('Add site');
      const refusal = page.getByRole('alert').filter({ hasText: 'The Free plan allows 1 site' });
      await refusal.getByRole('link', { name: 'Upgrade to Pro' }).click();
    });

    await test.step('paying changes the plan only once the webhook has come', async () => {
      await press('Upgrade to Pro');
      await press('Subscribe');
      await expect(page.getByText('Waiting for Stripe to confirm')).toBeVisible();
      await expect(card('Free')).toContainText('Your plan');
      await press('Upgrade to Agency');
      await expect(card('Agency')).toContainText('already has a subscription');
      await deliverEvents();
      await expect(page.getByText('This workspace is now on Pro')).toBeVisible();
      await expect(page.getByText(/Renews on \d/)).toBeVisible();
      await expect(page.getByRole('group', { name: 'AI credits used' })).toContainText('0 of 1,000');
    });

    const [subscription] = stripe.all('subscription');
    const second = `${server.url}/sites/${await addSite(page, { name: 'Second', url: 'second.example' })}`;

    await test.step('a failed renewal keeps the plan, with a banner', async () => {
      stripe.invoice('invoice.payment_failed', stripe.change(subscription, { status: 'past_due' }));
      await deliverEvents();
      await page.reload();
      await page.getByRole('link', { name: 'Update the payment method' }).click();
      await expect(card('Pro')).toContainText('Your plan');
      stripe.invoice('invoice.paid', stripe.change(subscription, { status: 'active' }));
    });

    await test.step('a change and a cancellation in the portal last until the period ends', async () => {
      await press('Manage billing and invoices');
      await press('Switch to Agency');
      await press('Cancel subscription');
      await expect.poll(() => subscription.cancel_at).toBeTruthy();
      await deliverEvents();
      await page.getByRole('link', { name: 'Return' }).click();
      await expect(page.getByText(/Ends on \d/)).toBeVisible();
      await expect(card('Agency')).toContainText('Your plan');
      await expect(page.getByText('The last payment failed')).toHaveCount(0);
    });

    await test.step('the downgrade pauses the second site, which can take the first one’s place', async () => {
      stripe.change(subscription, { status: 'canceled' });
      await deliverEvents();
      await page.goto(`${second}/settings`);
      await expect(page.getByLabel('Name', { exact: true })).toHaveValue('Second');
      await page.getByRole('link', { name: 'Choose the active sites' }).click();
      await expect(page.getByRole('group', { name: 'Sites', exact: true })).toContainText('2 of 1');
      await page.getByRole('radio', { name: 'Second' }).check();
      await press('Keep this site active');
      await expect(page.getByRole('radio', { name: 'First Paused' })).toBeVisible();
      expect(stripe.all('subscription')).toHaveLength(1);
    });
  } finally {
    await server.stop();
    stripe.stop();
  }
});

test('a yearly plan is bought by bank debit, and again after the debit fails', async ({ page }) => {
  const stripe = await startStripe();
  const server = await startServer({ env: { ...stripe.env, ...stripe.annualEnv, STRIPE_TAX: 'automatic' } });
  async function deliverEvents() {
    for (const event of stripe.takeEvents()) await fetch(signedRequest(server.url, event));
    await page.goto(`${server.url}/workspace/billing`);
  }
  const pro = page.getByRole('region', { name: 'Pro plan' });
  try {
    await page.goto(`${server.url}/pricing`);
    await page.getByRole('link', { name: 'Yearly' }).click();
    await expect(pro).toContainText('$490/ yearSave $98');
    await expect(page.getByText('Any tax is worked out')).toBeVisible();
    await expect(pro.getByRole('link')).toHaveAttribute('href', /next=.*billing%3Finterval%3Dyear/);

    await signIn(page, server);
    await page.goto(`${server.url}/workspace/billing?interval=year`);
    await pro.getByRole('button', { name: 'Upgrade to Pro' }).click();
    await page.waitForURL(/checkout/);
    const subscription = stripe.pay(page.url(), 'active', { byDebit: true });
    await deliverEvents();
    await expect(pro).toContainText(/\$490.*Your plan/);

    stripe.settleDebit(subscription, false);
    await deliverEvents();
    await expect(page.getByRole('complementary', { name: 'Payment' })).toContainText('until you subscribe again');
    await page.getByRole('link', { name: 'Monthly' }).click();
    await expect(pro).toContainText('$49/ month');
    await pro.getByRole('button', { name: 'Upgrade to Pro' }).click();
    await page.getByRole('button', { name: 'Subscribe' }).click();
    await page.waitForURL(/paid=pro/);
    await deliverEvents();
    await page.getByRole('link', { name: 'Yearly' }).click();
    await expect(pro.getByRole('button', { name: 'Change to yearly' })).toBeVisible();
    expect(subscription.status).toBe('canceled');
  } finally {
    await server.stop();
    stripe.stop();
  }
});

test('without Stripe no page speaks of prices or upgrades', async ({ page, server }) => {
  async function expectNoOffer(path, heading) {
    await page.goto(server.url + path);
    await expect(page.getByRole('heading', { level: 1 })).toContainText(heading);
    expect(await page.locator('body').innerText()).not.toMatch(/upgrade|pricing|\bPro\b|credits|no card/i);
  }
  await expectNoOffer('/', 'Know what changed');
  await expectNoOffer('/pricing', 'nothing to buy');
  await signIn(page, server);
  await expectNoOffer('/workspace/billing', 'Billing');
  await expect(page.getByRole('link', { name: 'Billing' })).toHaveCount(0);
});
