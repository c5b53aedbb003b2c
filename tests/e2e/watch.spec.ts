import { searchProperty, startGoogle } from '../standins/google';
import { startSmtp } from '../standins/smtp';
import { startWebsite } from '../standins/website';
import { startServer } from '../support/cli';
import { addSite, expect, test } from './support/fixtures';

let google, server, smtp, web;
test.beforeAll(async () => {
  test.setTimeout(600_000);
  [smtp, web] = [await startSmtp(), await startWebsite({ '/': {}, '/tents': {} })];
  const results = ['/tents', '/'].map((path) => ({ page: web.url + path, clicks: 40, impressions: 900 }));
  google = await startGoogle({ search: [searchProperty({ siteUrl: `${web.url}/`, origin: web.url, results })] });
  const env = { ...google.env, ...smtp.env, PAGETIDE_FETCH_ALLOW: web.host, PAGETIDE_CRAWL_GAP_MS: '0' };
  server = await startServer({ env });
});
test.afterAll(async () => {
  await server?.stop();
  await Promise.all([google.stop(), smtp.stop(), web.stop()]);
});

test('a planted noindex brings one change, Google’s verdict, one P0 and one alert', async ({ page }) => {
  const email = 'ann@example.com';
  const [api, link] = await Promise.all([server.apiFor(email), server.signInLink(email)]);
  await page.goto(link);
  const path = `/sites/${await addSite(page, { name: 'Alder', url: web.url })}`;
  await page.getByRole('link', { name: 'Connect Google' }).click();
  await page.getByLabel('Search Console property').waitFor();
  const [{ id: connectionId }] = (await api.get('/google/connections')).data;
  await api.finished(await api.put(`${path}/sources`, { connectionId, searchConsoleProperty: `${web.url}/` }));
  await api.finished(await api.post(`${path}/analyses`));

  await page.goto(`${server.url}${path}/data`);
  expect(web.paths()).not.toContain('/tents');
  await page.getByRole('button', { name: 'Switch on the watch' }).click();
  await expect(page.getByRole('button', { name: 'Switch on the watch' })).toBeHidden();
  await page.goto(`${server.url}${path}/content/watch`);
  await expect(page.getByText('None of the pages that were read is blocked')).toBeVisible();
  await page.getByRole('button', { name: 'Email me alerts' }).click();
  await expect(page.getByText('Nobody is alerted yet')).toBeHidden();

  web.set('/tents', { head: '<meta name="robots" content="noindex">' });
  google.search[0].setVerdict(`${web.url}/tents`, 'noindex');
  await page.getByRole('button', { name: 'Read the pages now' }).click();
  const problems = page.getByRole('region', { name: 'Kept out of search' }).getByRole('listitem');
  await expect(problems).toContainText([
    /P0.*\/tents.*Google says that it is not indexed: “Excluded by ‘noindex’ tag”/,
  ]);
  await api.finished(await api.post(`${path}/watch/runs`));
  await page.reload();
  await expect(problems).toHaveCount(1);
  await expect(page.getByRole('heading', { level: 3 })).toHaveText(['noindex added to /tents']);

  await page.goto(server.url + path);
  const briefing = page.getByRole('region', { name: 'Briefing' });
  await expect(briefing.getByRole('heading', { name: '/tents says noindex' })).toHaveCount(1);
  await expect(briefing).toContainText('Remove the noindex from /tents');
  await expect.poll(() => smtp.inbox.map(({ subject }) => subject)).toEqual(['Alert for Alder: /tents says noindex']);
  expect(smtp.inbox[0].text).toMatch(/Excluded\sby\s‘noindex’\stag/);
  expect((await api.get(`${path}/deliveries`)).data).toHaveLength(1);

  web.set('/tents', {});
  await api.finished(await api.post(`${path}/watch/runs`));
  await page.reload();
  await expect(briefing).not.toContainText('noindex');
});
