import { readFileSync } from 'node:fs';
import { unzipSync } from 'fflate';
import { expect, signIn, test } from './support/fixtures';
import { openView } from './support/navigation';

test('why did it drop, what is within reach, and did the fix work', async ({ page, server }) => {
  await signIn(page, server);
  await page.getByRole('button', { name: 'Explore a sample site' }).click();
  await page.getByRole('link', { name: 'Why did it change?' }).click({ timeout: 120_000 });

  await test.step('the waterfall adds up, and a bar leads to the cluster, page and query behind it', async () => {
    const figures = page.getByRole('list', { name: 'Causes' }).locator('li .text-right');
    await expect(figures).toHaveCount(8);
    const values = (await figures.allTextContents()).map((text) => Number(text.replace('−', '-').replaceAll(',', '')));
    expect(values.slice(0, -1).reduce((a, b) => a + b)).toBe(values.at(-1));

    await page.getByRole('link', { name: /^Ranking/ }).click();
    await expect(page.getByRole('heading', { name: 'Behind “Ranking”' })).toBeVisible();
    await page.getByRole('region', { name: 'Clusters' }).getByRole('link').first().click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Diagnosis of Buying guides');
    await expect(page.getByRole('region', { name: 'Verdict' })).toContainText(
      'The drop is real, mostly because rankings slipped',
    );
    await expect(page.getByRole('table', { name: 'Events' })).toContainText('GA4’s tracking may have broken');
    await page.getByRole('region', { name: 'Pages' }).getByRole('link').first().click();
    await expect(page.getByRole('heading', { level: 1 })).toContainText('/guides/');
    await page.getByRole('region', { name: 'Queries' }).getByRole('link').first().click();
    await expect(page.getByRole('heading', { level: 1 })).toContainText('Diagnosis of “');
  });

  await test.step('the chart overlays updates and changes, and zooms', async () => {
    const history = page.getByRole('region', { name: 'History' });
    await expect(history).toContainText('Your change');
    await expect(history.locator('[data-mark=span]').first()).toBeAttached();
    const days = async () => (await history.locator('[data-line=current]').getAttribute('d')).split('L').length;
    expect(await days()).toBe(487);
    const handle = history.getByRole('slider', { name: 'Zoom from' });
    await handle.scrollIntoViewIfNeeded();
    const { x, y } = await handle.boundingBox();
    await page.mouse.move(x + 6, y + 12);
    await page.mouse.down();
    await page.mouse.move(x + 900, y + 12, { steps: 5 });
    await page.mouse.up();
    await expect.poll(days).toBeLessThan(200);
    const zoomed = await days();
    await page.keyboard.press('ArrowLeft');
    await expect.poll(days).toBe(zoomed + 1);
    const firstDay = await handle.getAttribute('aria-valuetext');
    await history.getByRole('application').press('Home');
    await expect(history.getByRole('tooltip')).toContainText(firstDay);
  });

  await test.step('opportunities are listed by kind, and follow the brand terms', async () => {
    await openView(page, 'Opportunities');
    await page.getByRole('link', { name: /^Cannibalization/ }).click();
    await expect(page.getByRole('table', { name: 'Opportunities' })).toContainText('best tent for backpacking');
    const split = page.getByRole('row', { name: /shares “best tent for backpacking”/ });
    await expect(split).toContainText('Link from /');
    await expect(split.getByRole('link', { name: 'Open in Search Console' })).toHaveAttribute(
      'href',
      /query=!best%20tent/,
    );
    await split.locator('summary').click();
    await expect(split.getByRole('link', { name: 'best tent for backpacking', exact: true })).toBeVisible();
    await page.getByRole('link', { name: 'brand queries' }).click();
    await page.getByLabel('Also brand').fill('best tent');
    await page.getByRole('button', { name: 'Save settings' }).click();
    await expect(page.getByText(/clicks: .*best tent for backpacking/)).toBeVisible();
  });

  await test.step('the brand terms are confirmed, and the country is set', async () => {
    const brand = page.getByRole('region', { name: 'Brand queries' });
    const found = brand.getByRole('checkbox', { disabled: false });
    const count = await found.count();
    await found.first().uncheck();
    await brand.getByRole('button', { name: 'Confirm terms' }).click();
    await expect(found).toHaveCount(count - 1);
    await brand.getByRole('button', { name: 'Find them again' }).click();
    await expect(found).toHaveCount(count);

    await expect(page.getByLabel('Country')).toContainText('From the data: United States');
    await page.getByLabel('Country').selectOption('Canada');
    await page.getByRole('button', { name: 'Save settings' }).click();
    await expect(page.getByRole('status').filter({ hasText: 'Saved' })).toBeVisible();
    await page.reload();
    await expect(page.getByLabel('Country')).toHaveValue('CA');
  });

  await test.step('a change is measured, or is too early to tell', async () => {
    await openView(page, 'Changes');
    await expect(page.getByText(/It worked: \+\d/)).toBeVisible();
    await page.getByRole('button', { name: 'Record a change' }).click();
    await page.getByLabel('What you changed').fill('Refreshed the guides');
    await page.getByLabel('Pages changed').fill('/guides/*');
    await page.getByRole('button', { name: 'Save change' }).click();
    await expect(page.getByRole('listitem').filter({ hasText: 'Refreshed the guides' })).toContainText(
      'Too early to tell',
    );
  });

  await test.step('the export is a zip of the five tables and the query clusters', async () => {
    await openView(page, 'Dashboard');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('link', { name: 'Export' }).click(),
    ]);
    expect(Object.keys(unzipSync(readFileSync(await download.path())))).toHaveLength(6);
  });
});
