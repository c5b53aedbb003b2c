import { exportPeriod, searchTable, upload } from '../support/export-files';
import { addSite, expect, signIn, test } from './support/fixtures';

const clicks = {
  'example.com/mug': 100,
  'example.com/mug?variant=1&srsltid=AfmBOo': 20,
  'example.com/mug/index.html': 3,
  'example.com/thread.php?t=1': 40,
  'example.com/thread.php?t=2': 30,
  'app.example.com/start': 50,
  'example-com.translate.goog/mug': 7,
};

test('a user sees what was made of hosts and parameters, and changes it', async ({ page, server }) => {
  const api = await server.apiFor(await signIn(page, server));
  const path = `/sites/${await addSite(page, { name: 'Mugs', url: 'example.com' })}`;
  const rows = Object.entries(clicks).map(([address, count]) => [`https://${address}`, count, count * 10, 3]);
  await upload({ api, path }, [searchTable('Pages.csv', 'Top pages', rows)], exportPeriod);

  await page.goto(`${server.url}${path}/pages`);
  await page.getByRole('link', { name: '/mug/', exact: true }).click();
  await expect(page.getByRole('region', { name: 'Spellings' }).getByRole('listitem')).toHaveText([
    '/mug',
    '/mug/',
    '/mug/index.html',
    '/mug?variant=1',
  ]);

  await page.getByRole('link', { name: 'Choose parameters' }).click();
  await expect(page.getByLabel('example-com.translate.goog: Counts')).not.toBeChecked();
  await expect(page.getByLabel('t: Names a page', { exact: true })).toBeChecked();
  for (const [card, label] of [
    ['Hosts', 'app.example.com: Counts'],
    ['Query parameters', 'variant: Names a page'],
  ]) {
    await page.getByLabel(label).click();
    await expect(page.getByRole('region', { name: card })).toContainText('Your choice');
  }

  await page.goto(`${server.url}${path}/pages`);
  await expect(page.getByRole('link', { name: '/mug?variant=1' })).toBeVisible();
  await expect(page.getByRole('link', { name: 'app.example.com/start' })).toHaveCount(0);
  await expect(page.getByText('57 clicks on app.example.com')).toBeAttached();
});
