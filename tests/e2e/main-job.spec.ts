import { ga4Files, realFiles, searchConsoleZip } from '../support/export-files';
import { hasRealExports } from '../support/real-exports';
import { addSite, expect, signIn, signInByForm, test } from './support/fixtures';
import { openView } from './support/navigation';

const clusterRow = (page, name) =>
  page
    .getByRole('table', { name: 'Clusters', exact: true })
    .getByRole('row')
    .filter({ has: page.getByRole('rowheader', { name }) });

async function importAndSuggest(page, server, site, files) {
  await signInByForm(page, server);
  const siteId = await addSite(page, site);
  await page.locator('input[type=file]').first().setInputFiles(files);
  await page.getByRole('button', { name: 'Auto-configure & analyze' }).click();
  await expect(page.getByRole('form', { name: 'Suggested clusters' })).toBeVisible();
  return siteId;
}

const accept = (page) => page.getByRole('button', { name: /^Accept \d clusters? & analyze/ }).click();

test('from exports to clusters, dashboard, briefing and history', async ({ page, server }) => {
  const site = { name: '<b>Tents</b> & more', url: 'example.com', businessContext: 'We sell tents.' };
  const siteId = await importAndSuggest(page, server, site, [searchConsoleZip(), ...ga4Files()]);

  await test.step('suggestions are reviewed before anything is stored', async () => {
    await expect(page.getByText('These come from your site’s folders')).toBeVisible();
    await page.getByRole('checkbox', { name: /Help/ }).uncheck();
    await page.getByRole('button', { name: 'Edit Blog' }).click();
    await page.getByLabel('Name', { exact: true }).fill('Stories');
    expect((await (await page.request.get(`${server.url}/api/v1/sites/${siteId}/clusters`)).json()).data).toEqual([]);
    await accept(page);
  });

  await test.step('the dashboard reconciles and sorts', async () => {
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(site.name);
    await expect(clusterRow(page, 'Products').getByRole('cell')).toHaveText([
      '3',
      '600',
      '20,000',
      '3.0%',
      '8.3',
      '1,800',
      '1,260',
      '50.0%',
      '30',
      '4.8%',
    ]);
    await expect(clusterRow(page, 'Unclustered')).toContainText('60');
    await expect(clusterRow(page, 'Site total')).toContainText('1,400');
    await expect(page.getByRole('table', { name: 'AI referrals' })).toContainText('ChatGPT140');
    // A level line has no height, so it does not count as visible.
    await expect(page.locator('[data-line=current]').first()).toHaveAttribute('d', /^M.+L/);
    await page.getByRole('table', { name: 'Clusters', exact: true }).getByRole('link', { name: 'Impressions' }).click();
    await expect(page.getByRole('table', { name: 'Clusters', exact: true }).getByRole('rowheader').first()).toHaveText(
      'Stories',
    );
  });

  await test.step('a figure in the briefing opens its rows', async () => {
    await page.getByRole('link', { name: 'Read the full briefing' }).click();
    await expect(page.getByRole('article')).toContainText('Rule-written');
    await page.getByRole('article').getByRole('link', { name: '1,400' }).first().click();
    await expect(page.getByRole('table', { name: 'Days' }).getByRole('row')).toHaveCount(30);
  });

  await test.step('a cluster is edited in place, with a live preview', async () => {
    await openView(page, 'Clusters');
    await page.getByRole('button', { name: 'Edit Stories' }).click();
    await page.getByLabel('Name', { exact: true }).fill('Advice');
    await page.getByLabel('URL patterns').fill('https://example.com/blog/*\n/products/tent\nhelp/*');
    const preview = page.getByRole('status', { name: 'Preview' });
    await expect(preview).toContainText('3 pages, 45.7% of views');
    await expect(preview).toContainText('Overlaps with Products (1 page)');
    await preview.getByRole('button', { name: 'Use /help/*' }).click();
    await expect(page.getByLabel('URL patterns')).toHaveValue('/blog/*\n/products/tent\n/help/*');
    await page.getByRole('button', { name: 'Save cluster' }).click();
    await expect(page.getByRole('link', { name: 'Advice' })).toBeVisible();
  });

  await test.step('settings reach the next analysis, and the old snapshot stays as it was', async () => {
    await openView(page, 'Settings');
    await page.getByLabel('Conversion pages').fill('https://example.com/products/tent');
    await page.getByRole('button', { name: 'Save settings' }).click();
    await expect(page.getByText('Saved', { exact: true })).toBeVisible();
    await openView(page, 'Dashboard');
    await page.getByRole('button', { name: 'Analyze again' }).click();
    await expect(clusterRow(page, 'Overlap')).toContainText('−300');
    await expect(page.getByRole('table', { name: 'Conversion pages' })).toContainText('google / organic 600');

    await openView(page, 'History');
    await page
      .getByRole('table', { name: 'Snapshots' })
      .getByRole('link', { name: /Mar 2026/ })
      .last()
      .click();
    await expect(page.getByText('This is a past snapshot')).toBeVisible();
    await page.getByRole('table', { name: 'Clusters', exact: true }).getByRole('link', { name: 'Stories' }).click();
    await expect(page.getByRole('table', { name: 'Pages' }).getByRole('rowheader')).toHaveText([
      '2 pages',
      '/blog/winter-camping',
      '/blog/packing-list',
    ]);
  });

  await test.step('another user finds nothing there', async () => {
    await page.context().clearCookies();
    await signIn(page, server);
    await page.goto(`${server.url}/sites/${siteId}`);
    await expect(page.getByRole('heading', { name: 'Not found' })).toBeVisible();
  });
});

test('the sample site drills from cluster to page to queries, in any period, on a phone too', async ({
  page,
  server,
}) => {
  await signIn(page, server);
  await page.getByRole('button', { name: 'Explore a sample site' }).click();
  await expect(page.getByText('This shop and all its figures are generated')).toBeVisible({ timeout: 120_000 });
  await page.getByText('Period:').click({ force: true });
  await page.getByRole('link', { name: 'Last 7 days' }).click();
  await expect(page.getByRole('button', { name: 'Analyze this period' })).toBeVisible();
  await page.getByRole('table', { name: 'Clusters', exact: true }).getByRole('link', { name: 'Buying guides' }).click();
  await page.getByRole('link', { name: '/guides/how-to-choose-a-tent/' }).click();
  await expect(page.getByRole('table', { name: 'Queries' })).toContainText('how to choose a tent for beginners');
  await expect(page).toHaveURL(/pages\/\d+\?start=/);

  await page.setViewportSize({ width: 375, height: 700 });
  for (const name of [
    'Dashboard',
    'Briefing',
    'Diagnosis',
    'Opportunities',
    'Changes',
    'Pages',
    'Queries',
    'Clusters',
    'History',
    'Data',
    'Settings',
  ]) {
    await openView(page, name);
    await expect(page).toHaveTitle(`${name} · Pagetide`);
    await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
    expect(await page.evaluate(() => document.documentElement.scrollWidth), name).toBe(375);
  }
});

test('an API key is shown once, and stops working when revoked', async ({ page, server }) => {
  await signIn(page, server);
  await page.goto(`${server.url}/keys`);
  await page.getByLabel('Name').fill('Script');
  await page.getByRole('button', { name: 'Create key' }).click();
  const key = await page.getByText(/^pt_\S{43}$/).textContent();
  const status = async (method) =>
    (await fetch(`${server.url}/api/v1/sites`, { method, headers: { 'x-api-key': key } })).status;
  expect([await status('GET'), await status('POST')]).toEqual([200, 403]);

  await page.reload();
  expect(await page.content()).not.toContain(key);
  await page.getByRole('button', { name: 'Revoke' }).click();
  await page.getByRole('button', { name: 'Revoke this key' }).click();
  await expect(page.getByText('No keys yet')).toBeVisible();
  expect(await status('GET')).toBe(401);
});

test.describe('on real exports', () => {
  test.skip(!hasRealExports, 'The real exports are not beside this checkout.');

  test('a shop’s 16 months match Search Console', async ({ page, server }) => {
    await importAndSuggest(
      page,
      server,
      { name: 'Flexikitch', url: 'www.flexikitch.com.au' },
      realFiles('search-console/en-flexikitch-16-months'),
    );
    await accept(page);
    await expect(clusterRow(page, 'Products').getByRole('cell')).toHaveText([
      '748',
      '6,387',
      '520,585',
      '1.2%',
      '19.4',
    ]);
    await expect(clusterRow(page, 'Site total')).toContainText('22,618');
    await page.getByRole('link', { name: 'Read the full briefing' }).click();
    await expect(page.getByRole('heading', { name: 'Collections is in demand but ranks too low' })).toBeVisible();
  });

  test('a flat blog shows Search Console and GA4 in one table', async ({ page, server }) => {
    const files = realFiles('search-console/pt-guanabara-blog-16-months', 'ga4/pt-guanabara-blog');
    await importAndSuggest(page, server, { name: 'Guanabara', url: 'blog.viajeguanabara.com.br' }, files);
    await expect(page.getByText('the words in its addresses')).toBeVisible();
    await accept(page);
    const table = page.getByRole('table', { name: 'Clusters', exact: true });
    await expect(table.getByRole('columnheader', { name: /Clicks/ })).toContainText('26 Jan 2025');
    await expect(table.getByRole('columnheader', { name: /Sessions/ })).toContainText('1 Jan 2025');
    await expect(table.getByRole('row').nth(1)).not.toContainText('–');
  });
});
