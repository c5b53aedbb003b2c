import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import pg from 'pg';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { examine } from '@/lib/operations/doctor/examine';
import { withInstallation } from '@/lib/operations/runtime/open-installation';
import { startGoogle } from '../standins/google';
import { startSmtp } from '../standins/smtp';
import { startStripe } from '../standins/stripe';
import { startWebServer } from '../standins/web-server';
import { pagetide } from '../support/cli';
import { createDatabase } from '../support/database';

const KEY = 'the-right-key';
const dataDir = mkdtempSync(path.join(tmpdir(), 'pagetide-doctor-'));
let google, smtp, stripe, web, worker, healthy;

const json = (status, body) => (response) =>
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));

const withKey =
  (status, body = {}) =>
  (response) =>
    (JSON.stringify(response.req.headers).includes(KEY) ? json(status, body) : json(401, { error: {} }))(response);

beforeAll(async () => {
  const onAuth = ({ password }, _session, done) => (password === KEY ? done(null, { user: 1 }) : done(new Error('No')));
  [google, smtp, stripe] = await Promise.all([
    startGoogle(),
    startSmtp({ allowInsecureAuth: true, onAuth }),
    startStripe(),
  ]);
  web = await startWebServer({
    '/api/health': json(200, { status: 'ok' }),
    '/v1/models/claude-sonnet-5-5': withKey(200),
    '/models/gpt-6.1-terra': withKey(200),
    '/v1beta/models/gemini-flash-latest': withKey(200),
    '/v1/responses/resp_00000000-0000-0000-0000-000000000000': withKey(404),
    '/embeddings': withKey(200, { data: [{ index: 0, embedding: [1, 0] }] }),
  });
  const vendors = ['ANTHROPIC', 'OPENAI', 'GEMINI', 'PERPLEXITY', 'EMBEDDINGS'].flatMap((vendor) => [
    [`${vendor}_API_KEY`, KEY],
    [`${vendor}_BASE_URL`, web.url],
  ]);
  healthy = {
    ...google.env,
    ...smtp.env,
    ...stripe.env,
    ...Object.fromEntries(vendors),
    SMTP_URL: smtp.env.SMTP_URL.replace('//', `//me:${KEY}@`),
    PAGETIDE_URL: web.url,
    DATABASE_URL: await createDatabase(),
  };
  process.env.DATABASE_URL = healthy.DATABASE_URL;
  await withInstallation(dataDir, async () => {});
  worker = new pg.Client({ connectionString: healthy.DATABASE_URL, application_name: 'pagetide worker' });
  await worker.connect();
});

afterAll(async () => {
  await Promise.all([google, smtp, stripe, web].map((standIn) => standIn.stop()));
  rmSync(dataDir, { recursive: true });
});

async function complaints(changes = {}) {
  for (const [name, value] of Object.entries({ ...healthy, ...changes })) vi.stubEnv(name, value);
  const checks = await examine(dataDir);
  expect(JSON.stringify(checks)).not.toMatch(/the-right-key|wrong-value/);
  return checks.filter(({ status }) => status !== 'ok').map(({ name, message, fix }) => `${name}: ${message} ${fix}`);
}

it('finds nothing wrong with a sound installation, and changes nothing at any service', async () => {
  expect(await complaints()).toEqual([]);
  expect(smtp.inbox).toEqual([]);
  expect(stripe.requests.filter((route) => !route.startsWith('GET'))).toEqual([]);
  expect(web.requests.filter(({ method }) => method !== 'GET').map(({ path }) => path)).toEqual(['/embeddings']);
});

it.each([
  ['ANTHROPIC_API_KEY', /^Claude: The key is refused.*ANTHROPIC_API_KEY/],
  ['OPENAI_API_KEY', /^OpenAI: The key is refused/],
  ['GEMINI_API_KEY', /^Gemini: The key is refused/],
  ['PERPLEXITY_API_KEY', /^Perplexity: The key is refused/],
  ['EMBEDDINGS_API_KEY', /^Embeddings: .*401/],
  ['GOOGLE_CLIENT_SECRET', /^Google: The OAuth client is refused/],
  ['STRIPE_SECRET_KEY', /^Stripe: The key is refused/],
  ['STRIPE_WEBHOOK_SECRET', /^Stripe: .*STRIPE_WEBHOOK_SECRET/],
  ['PAGETIDE_SECRET', /^Secret: .*same PAGETIDE_SECRET/],
  ['SMTP_URL', /^Settings: SMTP_URL must be/],
])('names a wrong %s, and only that', async (name, complaint) => {
  expect(await complaints({ [name]: 'wrong-value'.repeat(3) })).toEqual([expect.stringMatching(complaint)]);
});

it('names a wrong model, price, mail password, database and address', async () => {
  const stranger = await startWebServer();
  const found = await complaints({
    ANTHROPIC_MODEL: 'claude-0',
    STRIPE_PRICE_PRO: 'price_0',
    SMTP_URL: healthy.SMTP_URL.replace(KEY, 'wrong-value'),
    DATABASE_URL: healthy.DATABASE_URL.replace(/:\w+@/, ':wrong-value@'),
    PAGETIDE_URL: stranger.url,
  }).finally(stranger.stop);
  expect(found).toEqual(
    [
      /^Database: .*password/,
      /^Public address: .*not Pagetide/,
      /^Email: .*refused/,
      /ANTHROPIC_MODEL/,
      /STRIPE_PRICE_PRO/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

it('names a yearly price that is not, one product for both plans, and a portal that does not prorate', async () => {
  const { product } = stripe.objects.get(stripe.prices.pro);
  const features = { subscription_update: { enabled: true, proration_behavior: 'none' } };
  const cases = [
    [{ STRIPE_PRICE_PRO_ANNUAL: stripe.prices.pro }, /not yearly.*STRIPE_PRICE_PRO_ANNUAL/],
    [{ STRIPE_PRICE_PRO_ANNUAL: stripe.annualPrices.agency }, /another product/],
    [{ STRIPE_PRICE_AGENCY: stripe.addPrice({ product }).id }, /one product/],
    [{ STRIPE_PORTAL_CONFIGURATION: stripe.add('bpc', { active: true, features }).id }, /prorate/],
    [{ STRIPE_PORTAL_CONFIGURATION: 'bpc_0' }, /no active portal configuration/],
  ];
  for (const [change, complaint] of cases) {
    expect(await complaints(change)).toEqual([expect.stringMatching(complaint)]);
    vi.unstubAllEnvs();
  }
  expect(await complaints(stripe.annualEnv)).toEqual([]);
});

it('exits 1 once no worker runs', async () => {
  await worker.end();
  const env = {
    DATABASE_URL: healthy.DATABASE_URL,
    PAGETIDE_URL: web.url,
    PAGETIDE_SECRET: process.env.PAGETIDE_SECRET,
  };
  const { status, stdout, stderr } = await pagetide(['doctor', '--data-dir', dataDir], env);
  expect({ status, stderr }).toEqual({ status: 1, stderr: '1 check failed.\n' });
  expect(stdout).toMatch(/failed +Worker +None is running.*\n +→ Start/);
});

it('makes nothing where there is no installation', async () => {
  vi.stubEnv('DATABASE_URL', '');
  const absent = path.join(dataDir, 'absent');
  expect(new Set((await examine(absent)).map(({ status }) => status))).toEqual(new Set(['warning', 'off']));
  expect(existsSync(absent)).toBe(false);
});
