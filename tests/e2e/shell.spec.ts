import { firstLoad } from './support/first-load';
import { expect, signInWithSample, test } from './support/fixtures';
import { openView } from './support/navigation';
import { seriousFindings } from './support/screens';

const SCRIPT_BUDGET = 250_000;

test('the dashboard loads light and still, and every view is a few keys away', async ({ page, browser, server }) => {
  const { api, path } = await signInWithSample(page, server);
  const other = await api.post('/sites', { name: 'Café <b>Nord</b>', url: 'nord.example' });

  await test.step('the first load, chart included, is within its budget and shifts nothing', async () => {
    const storageState = await page.context().storageState();
    for (const width of [1360, 375]) {
      const measured = await firstLoad(browser, server.url + path, { storageState, viewport: { width, height: 900 } });
      console.log(`First load at ${width} px: ${measured.scriptBytes} bytes of script, layout shift ${measured.shift}`);
      expect(measured.scriptBytes).toBeGreaterThan(0);
      expect.soft(measured.scriptBytes).toBeLessThan(SCRIPT_BUDGET);
      expect.soft(measured.shifted).toEqual([]);
    }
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
    await page.goto(`${server.url}${path}/keywords/roadmap`);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Action board');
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
