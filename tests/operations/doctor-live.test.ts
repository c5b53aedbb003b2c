import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, afterEach, beforeAll, expect, it, vi } from 'vitest';
import { examine } from '@/lib/operations/doctor/examine';
import { withInstallation } from '@/lib/operations/runtime/open-installation';
import { serverLog, setEnv } from '../accounts/billing/support';
import { analyticsOnly, both, connectedSite, query } from '../data/sync/support';
import { json, startClaude } from '../standins/claude';
import { analyticsProperty, startGoogle } from '../standins/google';
import { startSmtp } from '../standins/smtp';
import { startStripe } from '../standins/stripe';
import { newSite } from '../support/accounts';
import { pagetide } from '../support/cli';
import { withDatabase } from '../support/database';

withDatabase();

const TRIALS = ['Search Console report', 'GA4 report', 'Claude answer', 'Stripe Checkout', 'Test email'];
const dataDir = mkdtempSync(path.join(tmpdir(), 'pagetide-doctor-'));
let google, claude, smtp, stripe, healthy, siteId;

function reset() {
  google.heal();
  google.requests.length = stripe.requests.length = smtp.inbox.length = 0;
  smtp.hooks.onRecipient = stripe.faults.beforeAnswer = undefined;
  stripe.faults.isDown = false;
  claude.replyWith(json);
  vi.unstubAllEnvs();
}

beforeAll(async () => {
  const analytics = [analyticsProperty({ days: 6 })];
  [google, claude, smtp, stripe] = await Promise.all([
    startGoogle({ analytics }),
    startClaude(),
    startSmtp(),
    startStripe(),
  ]);
  healthy = { ...google.env, ...claude.env, ...smtp.env, ...stripe.env };
  await withInstallation(dataDir, async () => {});
  setEnv(google.env);
  const owner = await connectedSite();
  await owner.choose(both);
  siteId = owner.site.id;
  await query('update site_sources set synced_at = now()');
  reset();
});

afterEach(reset);

afterAll(async () => {
  await Promise.all([google, claude, smtp, stripe].map((standIn) => standIn.stop()));
  rmSync(dataDir, { recursive: true });
});

async function complaints(changes = {}, live = {}) {
  setEnv({ ...healthy, ...changes });
  const trials = (await examine(dataDir, live)).filter(({ name }) => TRIALS.includes(name));
  expect(trials.map(({ name }) => name)).toEqual(TRIALS);
  return trials.flatMap(({ status, name, message, fix }) =>
    status === 'ok' ? [] : `${status} ${name}: ${message} ${fix}`,
  );
}

const matching = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const reportsAsked = () => google.requests.map(({ api }) => api).filter((api) => api !== 'token');

it('says what it will spend, then makes one call of each kind and leaves nothing that can be paid', async () => {
  const { DATABASE_URL, PAGETIDE_SECRET } = process.env;
  const args = ['doctor', '--live', '--json', '--email', 'operator@example.com', '--data-dir', dataDir];
  const { stdout, stderr } = await pagetide(args, { ...healthy, DATABASE_URL, PAGETIDE_SECRET });
  expect(stderr).toMatch(
    /^This will make real calls:\n {2}Google.*\n.*1,000 tokens.*\n.*No charge.\n.*operator@example.com/,
  );
  expect(JSON.parse(stdout).checks.slice(-5)).toMatchObject(TRIALS.map((name) => ({ name, status: 'ok' })));
  expect(reportsAsked().sort()).toEqual(['report', 'search']);
  expect(claude.received).toHaveLength(1);
  expect(smtp.inbox).toMatchObject([{ recipients: ['operator@example.com'] }]);
  expect([stripe.all('checkout.session'), stripe.all('customer')]).toMatchObject([[{ status: 'expired' }], []]);
  expect(await query('select * from slices')).toEqual([]);
});

it('spends nothing without the flag', async () => {
  setEnv(healthy);
  await examine(dataDir);
  expect([reportsAsked(), claude.received, smtp.inbox]).toEqual([[], [], []]);
  expect(stripe.requests.filter((route) => !route.startsWith('GET'))).toEqual([]);
});

it('names what only a real call shows, in the service’s own words', async () => {
  serverLog();
  google.fail('search', 'apiOff');
  google.fail('report', 'ga4NoAccess');
  claude.replyWith(() => ({
    status: 400,
    error: { type: 'invalid_request_error', message: 'Your credit balance is too low to access the Anthropic API.' },
  }));
  smtp.hooks.onRecipient = () => Object.assign(new Error('Address is not verified'), { responseCode: 554 });
  expect(await complaints({ STRIPE_TAX: 'managed' })).toEqual(
    matching(
      /^failed Search Console report: .*API is disabled.*Google said/,
      /^failed GA4 report: .*no access to the GA4 property 1001/,
      /^failed Claude answer: .*balance is too low.*Buy credit/,
      /^failed Stripe Checkout: .*open Checkout.*tax code is missing.*Give each product a tax code/,
      /^failed Test email: .*not verified.*hello@example.com/,
    ),
  );
  expect(stripe.all('customer')).toEqual([]);
});

it('never repeats a refused key, and names a customer that it could not delete', async () => {
  const refused = await complaints({ STRIPE_SECRET_KEY: 'wrong' });
  expect(refused).toEqual(matching(/^failed Stripe Checkout: The key is refused/));
  expect(refused.join()).not.toContain('wrong');
  stripe.faults.beforeAnswer = (route) => (stripe.faults.isDown ||= route === 'POST /v1/billing_portal/sessions');
  expect(await complaints()).toEqual(matching(/^warning Stripe Checkout: .*Delete the customer cus_/));
});

it('leaves the connections alone where the secret is wrong', async () => {
  expect(await complaints({ PAGETIDE_SECRET: 'another'.repeat(5) })).toEqual(matching(/Not tried/, /Not tried/));
  expect(await query('select id from google_connections where is_expired')).toEqual([]);
});

it('asks for the site that is named, through its service account too', async () => {
  setEnv(healthy);
  const { api, path: sitePath, site } = await newSite();
  const { id: connectionId } = await api.post('/google/service-accounts', { key: google.oauth.createServiceKey() });
  await api.put(`${sitePath}/sources`, { connectionId, ...analyticsOnly });
  expect(await complaints({}, { siteId: site.id })).toEqual(matching(/^warning Search Console report: No site with/));
  expect(await complaints({}, { siteId })).toEqual([]);
});

it.each([
  [['--email', 'a@example.com'], 'go with --live'],
  [['--live', '--email', 'nobody'], '--email must be an email address'],
  [['--live', '--site', 'example.com'], '--site must be'],
])('refuses %j before any call', async (flags, cause) => {
  const { status, stderr } = await pagetide(['doctor', ...flags, '--data-dir', dataDir], healthy);
  expect([status, stderr, stripe.requests]).toEqual([1, expect.stringContaining(cause), []]);
});
