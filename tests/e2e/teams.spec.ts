import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { file, uploadForm } from '../support/export-files';
import { collectErrors, expect, test } from './support/fixtures';
import { pageTemplates, reachedBy } from './support/screens';

// A layout is only more input for the source checker, which stores nothing.
const OFFERS_A_CHANGE =
  /^(add(?! a layout)|analyze|approve|auto-configure|bring in|connect google|create|delete|edit|generate|invite|make|new|publish|record|remove|rename|revoke|run\b|save|send|share\b|start|sync|try claude|upgrade|upload|write)/i;

async function signInFromHere(page, server, email) {
  await expect(page.getByLabel('Email address')).toHaveValue(email);
  await page.getByRole('button', { name: 'Send me a sign-in link' }).click();
  await page.waitForURL(/sign-in\/sent/);
  const printedLink = () => server.output().split(`Sign-in link for ${email}:\n`)[1]?.split('\n')[0];
  await expect.poll(printedLink).toBeTruthy();
  await page.goto(printedLink());
}

test('an invited client sees one site and changes nothing', async ({ page, browser, server }) => {
  test.slow();
  const [ownerEmail, clientEmail] = ['lead@agency.example', 'guest@client.example'];
  const api = await server.apiFor(ownerEmail);
  const rival = await api.post('/sites', { name: 'Confidential Rival', url: 'rival.example' });
  const sample = await api.post('/sites/sample');
  await api.finished(sample);
  const { name: siteName } = await api.get(`/sites/${sample.siteId}`);
  await api.put('/workspace', { name: 'North <b>Agency</b>' });

  await page.goto(await server.signInLink(ownerEmail));
  await page.goto(`${server.url}/workspace/members`);
  await page.getByLabel('Email address').fill(clientEmail);
  await page.getByLabel('Role').selectOption('client');
  await page.getByRole('checkbox', { name: siteName }).check();
  await page.getByRole('button', { name: 'Send invitation' }).click();
  const link = await page.getByRole('status').locator('code').innerText();
  await page.goto(link);
  await expect(page.getByText(`you are signed in as ${ownerEmail}`)).toBeVisible();

  const client = await (await browser.newContext()).newPage();
  const errors = [];
  collectErrors(client, errors);
  await client.goto(link);
  await expect(client.getByRole('heading')).toHaveText('Join North <b>Agency</b>');
  await client.getByRole('link', { name: 'Sign in to accept' }).click();
  await signInFromHere(client, server, clientEmail);
  await client.getByRole('button', { name: 'Accept invitation' }).click();
  await expect(client.getByRole('main').getByRole('link', { name: siteName }).first()).toBeVisible();
  const logged = await api.get('/audit-log');

  // Each page would otherwise have all its tabs rendered ahead.
  await client.route(/[?&]_rsc=/, (route) => route.abort());
  const closed = new Set();
  const linked = new Map();
  for (const template of pageTemplates('(app)')) {
    // A page about one row is reached by a link to it, if the sample site has such a row.
    const path = reachedBy(template.replace('[siteId]', sample.siteId), linked.keys());
    if (!path) continue;
    await client.goto(server.url + path);
    await expect(client.getByRole('heading').first(), path).toBeVisible();
    const html = await client.content();
    for (const secret of [rival.id, rival.name, ownerEmail, sample.jobId]) expect(html, path).not.toContain(secret);
    expect(html, path).not.toContain('This page could not be loaded</h2>');
    if (await client.getByRole('heading', { name: 'Not found' }).isVisible()) closed.add(path);
    const controls = await client.locator('main :is(button, a[class*="h-8"])').allInnerTexts();
    expect
      .soft(
        controls.filter((name) => OFFERS_A_CHANGE.test(name.trim())),
        path,
      )
      .toEqual([]);
    const targets = await client
      .locator('a:not([href^="#"])')
      .evaluateAll((links) => links.map(({ pathname }) => pathname));
    for (const target of targets) linked.set(target, path);
  }
  expect([...linked].filter(([target]) => closed.has(target))).toEqual([]);
  const site = `/sites/${sample.siteId}`;
  const teamPages = ['/google', '/sites/new', '/workspace/members', '/workspace/keys', '/workspace/audit'];
  expect([...closed]).toEqual(expect.arrayContaining([...teamPages, `${site}/data`, `${site}/settings`]));
  for (const open of ['', '/briefing', '/diagnosis', '/pages', '/clusters']) expect(closed).not.toContain(site + open);

  await client.goto(`${server.url}/sites/${rival.id}`);
  await expect(client.getByRole('heading', { name: 'Not found' })).toBeVisible();
  const attempt = await client.request.post(`${server.url}/api/v1${site}/analyses`, {
    headers: { origin: server.url },
  });
  expect(attempt.status()).toBe(403);
  expect(await api.get('/audit-log')).toEqual(logged);

  await page.goto(`${server.url}/workspace/members`);
  await page.getByRole('button', { name: `Edit ${clientEmail}` }).click();
  await page.getByRole('button', { name: 'Remove' }).click();
  await page.getByRole('button', { name: 'Remove, and end their keys' }).click();
  await expect(page.getByText(clientEmail)).toBeHidden();
  await page.getByRole('link', { name: 'Audit log' }).click();
  await expect(page.getByRole('listitem').first()).toContainText(`Removed ${clientEmail}, who was a client`);
  await client.goto(server.url + site);
  await expect(client.getByText('You are in no workspace')).toBeVisible();
  expect(errors).toEqual([]);
  await client.context().close();
});

test('an owner switches workspace, exports, and deletes a workspace and then the account', async ({ page, server }) => {
  const email = 'founder@agency.example';
  const api = await server.apiFor(email);
  const site = await api.post('/sites', { name: 'First site', url: 'first.example' });
  const switcher = page.locator('summary', { hasText: 'Workspace:' });

  await page.goto(await server.signInLink(email));
  await switcher.click();
  await page.getByRole('link', { name: 'New workspace' }).click();
  await page.getByLabel('New workspace').fill('Second');
  await page.getByRole('button', { name: 'Create workspace' }).click();
  await expect(switcher).toContainText('Second');
  await page.goto(`${server.url}/sites/${site.id}`);
  await expect(switcher).toContainText('founder’s workspace');

  await page.goto(`${server.url}/workspace`);
  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Download the archive' }).click();
  const archive = unzipSync(readFileSync(await (await download).path()));
  expect(String(Buffer.from(archive['tables/sites.jsonl']))).toContain('First site');

  await switcher.click();
  await page.getByRole('button', { name: /^Second/ }).click();
  await expect(switcher).toContainText('Second');
  await page.goto(`${server.url}/workspace`);
  await page.getByLabel('Type “Second” to confirm').fill('Second');
  await page.getByRole('button', { name: 'Delete workspace' }).click();
  await expect(switcher).toContainText('founder’s workspace');

  await page.goto(`${server.url}/account`);
  await page.getByLabel(`Type ${email} to confirm`).fill(email);
  await page.getByRole('button', { name: 'Delete account' }).click();
  await expect(page.getByText('Your account has been deleted.')).toBeVisible();
  expect((await api.request('GET', '/workspace')).status).toBe(401);
});

test('the policy stops injected scripts, and the proxy foreign writes but no upload', async ({ context, server }) => {
  // A page of its own, since the usual one fails the test on any violation.
  const page = await context.newPage();
  await page.goto(await server.signInLink('careful@agency.example'));
  const headers = (await page.goto(`${server.url}/workspace`)).headers();
  expect(headers).toMatchObject({ 'x-content-type-options': 'nosniff', 'referrer-policy': 'same-origin' });
  expect(headers['strict-transport-security']).toBeUndefined();
  expect((await page.reload()).headers()['content-security-policy']).not.toBe(headers['content-security-policy']);
  const blocked = await page.evaluate(
    () =>
      new Promise((resolve) => {
        document.addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective));
        window.ran = () => resolve('it ran');
        document.body.insertAdjacentHTML('beforeend', '<img src="data:," onerror="ran()">');
      }),
  );
  expect(blocked).toBe('script-src-attr');

  const foreign = await page.request.post(`${server.url}/account`, { headers: { origin: 'https://other.example' } });
  expect(foreign.status()).toBe(403);

  // Past the 10 MB at which Next.js cuts a body that goes through the proxy.
  const api = await server.apiFor('careful@agency.example');
  const { id } = await api.post('/sites', { name: 'Large', url: 'large.example' });
  const large = file('large.bin', Buffer.alloc(12 * 2 ** 20));
  await api.post(`/sites/${id}/imports`, uploadForm([large]));
  expect((await api.get('/audit-log')).data[0].summary).toBe('Uploaded large.bin');
});
