import { randomUUID } from 'node:crypto';
import { formatCount, formatDate, formatMoney } from '@/lib/analysis/format';
import { analyticsProperty, searchProperty, startGoogle } from '../standins/google';
import { shift } from '../standins/google/dates';
import { startServer } from '../support/cli';
import { addSite, expect, signIn, test } from './support/fixtures';
import { openView } from './support/navigation';

let google, server;

test.beforeAll(async () => {
  test.setTimeout(600_000);
  google = await startGoogle();
  server = await startServer({
    env: {
      ...google.env,
      PAGETIDE_OPERATOR_NAME: 'Example <b>Ltd</b>',
      PAGETIDE_TERMS_URL: `${google.env.GOOGLE_BASE_URL}/own-terms`,
    },
  });
});

test.afterAll(async () => {
  await server.stop();
  await google.stop();
});

test('connect, choose, sync through faults, and analyse 28 complete days', async ({ page }) => {
  // One day in three has data, which keeps the test short and every rule in play.
  const search = searchProperty({ days: 70, hasData: (age) => age % 3 === 0, pageCeiling: 11 });
  const analytics = analyticsProperty({ days: 75, pageCeiling: 400, metadata: { subjectToThresholding: true } });
  google.search = [search, searchProperty({ siteUrl: 'sc-domain:example.net', permissionLevel: 'siteUnverifiedUser' })];
  google.analytics = [analyticsProperty({ id: '7', displayName: 'Phone app', streamUrl: null }), analytics];
  google.oauth.choices.accessSeconds = 2;
  const api = await server.apiFor(await signIn(page, server));
  const siteId = await addSite(page, { name: 'Example', url: 'example.com' });

  await page.getByRole('link', { name: 'Connect Google' }).click();
  await expect(page.getByLabel('Search Console property')).toHaveValue('sc-domain:example.com');
  await expect(page.getByLabel('GA4 property')).toHaveValue('1001');
  await expect(page.getByText('has not verified the property')).toBeVisible();

  const banner = page.getByRole('complementary', { name: 'Google sync' });
  const failsBefore = (age) => ({ when: ({ body }) => body.endDate < shift(search.finalDay(), -age) });
  google.fail('search', 'hangUp', { times: 1, ...failsBefore(5) });
  google.fail('search', 'burst', { times: 1, ...failsBefore(50) });
  google.fail('search', 'loadQuota', failsBefore(62));
  await page.getByRole('button', { name: 'Start syncing' }).click();
  await expect(banner.getByRole('progressbar')).toBeVisible();

  await test.step('the dashboard is analysed while the backfill waits for quota', async () => {
    await expect(banner.getByText(/quota is used up for now.* The sync waits until \d\d:\d\d UTC/)).toBeVisible({
      timeout: 90_000,
    });
    await expect(page.getByText(`Search Console data through ${formatDate(search.finalDay())}`)).toBeVisible();
    await expect(page.getByText(`GA4 data through ${formatDate(analytics.finalDay())}`)).toBeVisible();
    await expect.poll(async () => (await api.get(`/sites/${siteId}/jobs?kind=analysis`)).data[0]?.status).toBe('done');
    const { coverage } = await api.get(`/sites/${siteId}/snapshots/latest`);
    expect(Object.values(coverage).map((part) => part.previous?.start)).toEqual(
      Object.values(coverage).map(() => shift(search.finalDay(), -55)),
    );
  });

  await test.step('each lasting fault has its own message and button', async () => {
    let button = 'Try now';
    for (const [fault, message] of [
      ['noAccess', 'has no access to'],
      ['apiOff', 'API is disabled'],
      ['noScope', 'did not give Pagetide permission'],
    ]) {
      google.heal();
      google.fail('search', fault);
      await banner.getByRole('button', { name: button }).click();
      await expect(banner.getByRole('alert')).toContainText(message);
      button = 'Try again';
    }
    google.heal();
    await expect(banner.getByRole('link', { name: 'Reconnect' })).toBeVisible();
    google.oauth.endGrant();
    await api.settled(await api.post(`/sites/${siteId}/syncs`));
    await page.reload();
    await expect(banner.getByRole('alert')).toContainText('no longer accepts the consent');
    await banner.getByRole('link', { name: 'Reconnect' }).click();
    await page.waitForURL(/data\/google\?connection=/);
    await openView(page, 'Dashboard');
    await expect(page.getByRole('heading', { name: 'Example' })).toBeVisible();
    await expect(banner).toHaveCount(0);
  });

  await page.getByRole('button', { name: 'Auto-configure & analyze' }).click();
  await page.getByRole('button', { name: /^Accept/ }).click();
  await expect(page.getByRole('region', { name: 'Analysis' })).toHaveCount(0);

  const [start, end] = [shift(search.finalDay(), -27), search.finalDay()];
  const { searchSite } = search.truth(start, end);
  const { analyticsSite } = analytics.truth(start, end);
  const snapshot = await api.get(`/sites/${siteId}/snapshots/latest`);
  expect(snapshot).toMatchObject({
    start,
    end,
    totals: {
      clicks: searchSite.clicks,
      impressions: searchSite.impressions,
      views: analyticsSite.views,
      sessions: analyticsSite.sessions,
    },
  });
  expect(snapshot.totals.position).toBeCloseTo(searchSite.position, 5);
  expect(snapshot.clusters.find(({ name }) => name === 'Blog').clicks).toBe(
    search.truth(start, end, (cell) => cell.page.includes('/blog/')).searchPages.clicks,
  );
  expect(snapshot.notes.map(({ code }) => code)).toContain('thresholded');
  await expect(page.getByText(formatCount(searchSite.impressions), { exact: true }).first()).toBeVisible();
  expect(google.oauth.issued.filter((token) => server.output().includes(token))).toEqual([]);

  await test.step('revenue shows in the property’s currency, and key events can be chosen', async () => {
    const clusters = page.getByRole('table', { name: 'Clusters', exact: true });
    await expect(clusters).toContainText(formatMoney(analyticsSite.revenue, 'EUR'));
    await page.goto(`${new URL(page.url()).origin}/sites/${siteId}/data`);
    const card = page.getByRole('region', { name: 'Key events and revenue' });
    await card.getByRole('button', { name: 'Choose key events' }).click();
    await card.getByRole('checkbox', { name: /sign_up/ }).uncheck();
    await card.getByRole('button', { name: 'Save key events' }).click();
    await expect(card).toContainText('Key events count only purchase.');
    // The later tests need the worker, and change the stand-in.
    await api.request('DELETE', `/sites/${siteId}/sources`);
  });
});

test('an agency ticks its properties, pulls once, and the token is forgotten', async ({ page }) => {
  google.search = ['example.org', 'example.net', 'example.io'].map((host) =>
    searchProperty({ siteUrl: `sc-domain:${host}`, days: 1 }),
  );
  google.analytics = [analyticsProperty({ streamUrl: 'https://example.org' })];
  google.oauth.choices.email = 'agency@example.com';
  await signIn(page, server);
  await page.getByRole('link', { name: 'Connect Google' }).click();
  await page.getByLabel('Pull once and forget the token').check();
  await page.getByRole('link', { name: 'Connect Google' }).click();

  await page.getByLabel('Select all').check();
  await page.getByRole('checkbox', { name: 'example.io' }).uncheck();
  await expect(page.getByLabel('GA4 property for example.org')).toHaveValue('1001');
  await page.getByRole('button', { name: 'Add 2 sites' }).click();
  await page.waitForURL(`${server.url}/`);
  await expect.poll(() => google.requests.some(({ api }) => api === 'revoke')).toBe(true);
  await page.getByRole('main').getByRole('link', { name: 'example.org' }).click();
  await openView(page, 'Data');
  await expect(page.getByText('Not syncing')).toHaveCount(2);
  await expect(page.getByText('Search Console data through')).toBeVisible();
});

test('consent cannot be finished in another browser, even by the same user', async ({ page, browser }) => {
  const email = `${randomUUID()}@example.com`;
  await signIn(page, server, email);
  const follow = async (url) => (await page.request.get(url, { maxRedirects: 0 })).headers().location;
  const callback = await follow(await follow(`${server.url}/api/google/connect`));

  const other = await browser.newPage();
  await other.goto(await server.signInLink(email));
  await other.goto(callback);
  await expect(other.getByText('was started in another browser')).toBeVisible();
  await other.close();

  await page.goto(callback);
  await page.getByRole('button', { name: 'Disconnect' }).click();
  await page.getByRole('button', { name: 'Revoke access' }).click();
  await expect(page.getByRole('link', { name: 'Connect Google' })).toBeVisible();
});

test('a service account is uploaded, shared with, synced and erased', async ({ page }) => {
  const key = google.oauth.createServiceKey();
  Object.assign(google, { search: [], analytics: [] });
  await signIn(page, server);
  await addSite(page, { name: 'Example', url: 'example.com' });
  await page.getByRole('link', { name: 'Use a service account' }).click();
  const upload = (file) =>
    page
      .getByLabel('Service account key file')
      .setInputFiles({ name: 'key.json', mimeType: 'application/json', buffer: Buffer.from(JSON.stringify(file)) });
  await upload({ web: { client_id: 'a' } });
  await expect(page.getByText('describes an OAuth client')).toBeVisible();
  await upload(key);
  await expect(page.getByText(`To see a property here, add ${key.client_email}`)).toBeVisible();

  google.search = [searchProperty({ days: 1 })];
  await page.getByRole('button', { name: 'Look again' }).click();
  await page.getByRole('button', { name: 'Start syncing' }).click();
  await expect(page.getByText('Search Console data through')).toBeVisible({ timeout: 60_000 });

  await page.goto(`${server.url}/google`);
  await page.getByRole('button', { name: 'Disconnect' }).click();
  await page.getByRole('button', { name: 'Erase the key' }).click();
  await expect(page.getByText('It stays valid at Google')).toBeVisible();
});

test('the home page leads a visitor to the privacy policy, and the operator’s own terms replace ours', async ({
  page,
}) => {
  await page.goto(server.url);
  await page.getByRole('link', { name: 'Privacy policy' }).click();
  await expect(page.getByText('Example <b>Ltd</b> (“we”) runs')).toBeVisible();
  await expect(page.getByText('including the Limited Use requirements')).toBeVisible();
  const terms = await page.request.get(`${server.url}/terms`, { maxRedirects: 0 });
  expect(terms.headers().location).toBe(`${google.env.GOOGLE_BASE_URL}/own-terms`);
});

test('with no OAuth client the page says what to set', async ({ page, server: bare }) => {
  await signIn(page, bare);
  await page.goto(`${bare.url}/api/google/connect`);
  await expect(page.getByRole('status')).toContainText(`${bare.url}/api/google/callback and sets GOOGLE_CLIENT_ID`);
  await expect(page.getByRole('button', { name: 'Upload a key' })).toBeVisible();
});
