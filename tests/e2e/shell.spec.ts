import { firstLoad } from './support/first-load';
import { expect, signInWithSample, test } from './support/fixtures';
import { openView } from './support/navigation';
import { seriousFindings } from './support/screens';

const SCRIPT_BUDGET = { beforeChart: 200_000, withChart: 350_000 };

test('the dashboard loads light and still, and every view is a few keys away', async ({ page, browser, server }) => {
  const { api, path } = await signInWithSample(page, server);
  const other = await api.post('/sites', { name: 'Café <b>Nord</b>', url: 'nord.example' });

  await test.step('the first load, chart included, is within its budget and shifts nothing', async () => {
    const storageState = await page.context().storageState();
    for (const width of [1360, 375]) {
      const measured = await firstLoad(browser, server.url + path, { storageState, viewport: { width, height: 900 } });
      console.log(
        `First load at ${width} px: ${measured.bytesBeforeChart} bytes of script, ${measured.scriptBytes} with the chart, layout shift ${measured.shift}`,
      );
      expect(measured.bytesBeforeChart).toBeGreaterThan(0);
      expect.soft(measured.isChartEager).toBe(false);
      expect.soft(measured.bytesBeforeChart).toBeLessThan(SCRIPT_BUDGET.beforeChart);
      expect.soft(measured.scriptBytes).toBeLessThan(SCRIPT_BUDGET.withChart);
      expect.soft(measured.shifted).toEqual([]);
    }
  });

  await test.step('clusters are stacked and sparked, by the interval in the address', async () => {
    await page.goto(server.url + path);
    const card = page.getByRole('region', { name: 'Clusters', exact: true });
    const rows = (await api.get(`${path}/clusters`)).data.length + 1;
    await expect(card.getByRole('table').getByRole('img', { name: /^Clicks of/ })).toHaveCount(rows);
    await card.getByRole('link', { name: 'Month', exact: true }).click();
    await expect(page).toHaveURL(/interval=month/);
    await expect(card.locator('[data-mark=part]').first()).toBeAttached();
    await card.getByRole('application').press('End');
    await expect(card.getByRole('tooltip')).toContainText(/Unclustered.*Together.*Only \d+ of \d+ days/);
    await page
      .getByRole('region', { name: 'Headline figures' })
      .getByRole('link', { name: /^Sessions/ })
      .click();
    await expect(card.getByRole('application', { name: /^Sessions by cluster/ })).toBeVisible();
  });

  await test.step('a table remembers its columns, but shows the one that a link sorts by', async () => {
    const card = page.getByRole('region', { name: 'Clusters', exact: true });
    const ctr = card.getByRole('columnheader', { name: 'CTR' });
    await card.getByText('Columns').click();
    await card.getByRole('checkbox', { name: 'CTR' }).click();
    await expect(ctr).toBeHidden();
    await page.goto(`${server.url}${path}?sort=ctr`);
    await expect(ctr).toBeVisible();
    await page.goto(server.url + path);
    await expect(card.getByRole('columnheader', { name: 'Position' })).toBeVisible();
    await expect(ctr).toBeHidden();
  });

  await test.step('the palette opens by key or button, and gives the focus back', async () => {
    await page.goto(server.url + path, { waitUntil: 'networkidle' });
    const [button, field] = [
      page.getByRole('button', { name: 'Go to' }),
      page.getByRole('combobox', { name: 'Site or view' }),
    ];
    const chosen = page.getByRole('dialog').getByRole('option', { selected: true });
    await button.press('Enter');
    await expect(field).toBeFocused();
    await page.keyboard.press('ArrowDown');
    await expect(chosen).toHaveText('Briefing Overview');
    await expect(field).toHaveAttribute('aria-activedescendant', await chosen.getAttribute('id'));
    expect.soft(await seriousFindings(page)).toEqual([]);
    await field.fill('no such view');
    await expect(page.getByRole('dialog').getByRole('status')).toHaveText('No site or view matches.');
    await page.keyboard.press('Escape');
    await expect(button).toBeFocused();

    await page.keyboard.press('Control+k');
    await field.fill('cafe clus');
    await expect(chosen).toHaveText('Clusters Café <b>Nord</b> · Traffic');
    await page.keyboard.press('Enter');
    await expect(page).toHaveURL(`${server.url}/sites/${other.id}/clusters`);
    await page.keyboard.press('Meta+k');
    await page.getByRole('option', { name: 'API keys' }).click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('API keys');
  });

  await test.step('a section keeps its period, and the roadmap’s old address leads to the board', async () => {
    const { start, end } = await api.get(`${path}/snapshots/latest`);
    await page.goto(`${server.url}${path}/pages?start=${start}&end=${end}&order=loss`);
    await openView(page, 'Queries');
    await expect(page).toHaveURL(`${server.url}${path}/queries?start=${start}&end=${end}`);
    await page.keyboard.press('Control+k');
    await page.keyboard.type('pages');
    await page.keyboard.press('Enter');
    await expect(page).toHaveURL(`${server.url}${path}/pages?start=${start}&end=${end}`);
    await page.goto(`${server.url}${path}/keywords/roadmap`);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Action board');
  });

  await test.step('a slow page shows that it is coming, a search keeps the focus, and a menu closes behind it', async () => {
    await page.goto(`${server.url}${path}/pages?sort=position`);
    const [bar, held] = [page.getByRole('progressbar', { name: 'Loading the page' }), Promise.withResolvers()];
    await page.route(/_rsc=/, (route) => held.promise.then(() => route.continue()));
    await page.getByRole('link', { name: 'Top', exact: true }).click();
    await expect(bar).toBeVisible();
    held.resolve();
    await expect(page).toHaveURL(/sort=position&order=asc/);
    await expect(bar).toBeHidden();

    const box = page.getByRole('searchbox');
    await box.fill('tent');
    await box.press('Enter');
    await expect(page).toHaveURL(/search=tent/);
    await expect(box).toBeFocused();

    await page.locator('summary', { hasText: 'Account' }).press('Enter');
    await page.getByRole('button', { name: 'Sign out' }).press('Tab');
    await expect(page.getByRole('button', { name: 'Sign out' })).toBeHidden();
  });

  await test.step('a deleted cluster’s page says which parts are of today, and leads to no dead end', async () => {
    const [{ id }] = (await api.get(`${path}/clusters`)).data;
    await api.delete(`${path}/clusters/${id}`);
    await page.goto(`${server.url}${path}/pages?cluster=${id}`);
    await expect(page.getByText('may not add up to the figures of this analysis')).toBeVisible();
    await expect(page.getByRole('link', { name: 'Why did it change?' })).toHaveCount(0);
    await page.screenshot({ path: 'test-results/outdated-cluster.png' });
    await page.goto(`${server.url}${path}/pages?cluster=${id}&live=1`);
    await expect(page.getByText('It may have been deleted.')).toBeVisible();
  });

  await test.step('axe finds nothing serious on the main screens', async () => {
    const screens = { '/': 'light', [path]: 'dark', [`${path}/briefing`]: 'light', [`${path}/data`]: 'dark' };
    for (const [screen, colorScheme] of Object.entries(screens)) {
      await page.emulateMedia({ colorScheme });
      await page.goto(server.url + screen);
      await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
      expect.soft(await seriousFindings(page), screen).toEqual([]);
    }
  });
});
