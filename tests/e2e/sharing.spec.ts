import { readFileSync } from 'node:fs';
import { readPdf } from '../support/pdf';
import { expect, signIn, test } from './support/fixtures';
import { openView } from './support/navigation';

const name = '<img src=x onerror=alert(1)> 浜名湖\nShop';
const shownName = name.replace('\n', ' ');
const logo =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10"><circle cx="5" cy="5" r="5" fill="#7a2ea0"/></svg>';

test('an agency goes from its portfolio to a branded report that a client opens, until the link is revoked', async ({
  page,
  server,
  browser,
}) => {
  const api = await server.apiFor(await signIn(page, server));
  const { siteId } = await api.finished(await api.post('/sites/sample'));
  await api.put(`/sites/${siteId}`, { name });
  await api.post('/sites', { name: 'New client', url: 'https://new.example' });
  const { totals, clusters } = await api.get(`/sites/${siteId}/snapshots/latest`);
  const clicks = totals.clicks.toLocaleString('en-US');

  await page.goto(server.url);
  const rows = page.getByRole('list', { name: 'Sites' }).getByRole('listitem');
  await expect(rows).toContainText(['No data yet', clicks]);
  await expect(rows.last().getByRole('img', { name: /The clicks over/ })).toBeVisible();
  await page.getByLabel('Search sites').fill('new.example');
  await page.keyboard.press('Enter');
  await expect(rows).toHaveCount(1);
  await rows.getByRole('link').click();
  await openView(page, 'Clusters');
  await page.getByRole('button', { name: 'Copy clusters' }).click();
  await expect(page.getByText(`Copied ${clusters.length} clusters and 3 query clusters.`)).toBeVisible();

  await page.goto(`${server.url}/workspace/branding`);
  await page.getByLabel('Name').fill('North Agency');
  await page.getByLabel('Color').fill('#7a2ea0');
  await page
    .getByLabel('Logo')
    .setInputFiles({ name: 'logo.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(logo) });
  await expect(page.getByRole('button', { name: 'Remove the logo' })).toBeVisible();
  await page.getByRole('button', { name: 'Save branding' }).click();
  await expect(page.getByText('carry this brand')).toBeVisible();

  await page.goto(`${server.url}/sites/${siteId}/briefing`);
  await page.getByRole('link', { name: 'Share', exact: true }).click();
  await page.getByRole('button', { name: 'Create link' }).click();
  const url = await page.getByRole('link', { name: /\/share\// }).getAttribute('href');

  const client = await browser.newPage();
  const html = await (await client.goto(url)).text();
  expect(html).not.toContain(siteId);
  await expect(client.getByRole('heading', { level: 1 })).toHaveText(shownName);
  await expect(client.getByRole('banner').getByText('North Agency')).toHaveCSS('color', 'rgb(122, 46, 160)');
  await expect(client.locator('img')).toHaveJSProperty('naturalHeight', 160);
  await expect(client.getByRole('row', { name: /Site total/ }).first()).toContainText(clicks);
  await expect(client.locator('[data-line=current]')).toBeVisible();
  const links = await client.locator('a').evaluateAll((all) => all.map((link) => link.href));
  expect(links.filter((link) => !link.startsWith(url))).toEqual([]);

  const [download] = await Promise.all([client.waitForEvent('download'), client.getByLabel('Download as PDF').click()]);
  const { text } = await readPdf(readFileSync(await download.path()));
  for (const part of ['North Agency', shownName, `Site total ${clicks}`]) expect(text).toContain(part);

  await page.getByRole('button', { name: 'Revoke' }).click();
  await page.getByRole('button', { name: 'Revoke this link' }).click();
  await expect(page.getByText('Revoked')).toBeVisible();
  expect((await client.goto(url)).status()).toBe(404);
  await expect(client.getByText('This link no longer opens')).toBeVisible();
  expect((await fetch(`${url}/pdf`)).status).toBe(404);
  await client.close();
});
