import { daysOf } from '@/lib/analysis/periods';
import { csv, file, searchConsoleZip } from '../support/export-files';
import { addSite, expect, signIn, test } from './support/fixtures';

const year = { start: '2025-07-01', end: '2026-06-14' };

const laterComparison = file(
  'Pages.csv',
  csv([
    [
      'Top pages',
      ...['Clicks', 'Impressions'].flatMap((name) => [
        `2026/07/04 - 2026/07/11 ${name}`,
        `2026/06/04 - 2026/07/03 ${name}`,
      ]),
    ],
    ['https://example.com/products/tent', 160, 300, 1600, 3000],
  ]),
);

test('months compare with months, and a small later import is one choice away', async ({ page, server }) => {
  await signIn(page, server);
  const siteId = await addSite(page, { name: 'Tents', url: 'example.com' });
  const imports = `/api/v1/sites/${siteId}/imports`;
  for (const [index, one] of [searchConsoleZip({ period: year }), laterComparison].entries()) {
    await page.request.post(server.url + imports, { multipart: { file: one }, headers: { origin: server.url } });
    await expect
      .poll(async () =>
        (await (await page.request.get(server.url + imports)).json()).data.filter(({ status }) => status === 'done'),
      )
      .toHaveLength(index + 1);
  }
  const choose = async (name) => {
    await page.getByText('Period:').click({ force: true });
    await page.getByRole('link', { name }).click();
  };

  await page.goto(`${server.url}/sites/${siteId}`);
  const figures = page.getByRole('region', { name: 'Headline figures' });
  await expect(figures).toContainText((daysOf(year).length * 50).toLocaleString('en-US'));
  await expect(page.getByText('Smaller, later imports cover 4 Jul – 11 Jul 2026')).toBeVisible();

  await choose('May 2026');
  await expect(page.getByText('Compared per day with 1 Apr – 30 Apr 2026')).toBeVisible();
  await expect(figures).toContainText('0.0% per day');
  await expect(figures).toContainText('from 1,500 in 30 days');

  await page.setViewportSize({ width: 375, height: 800 });
  await choose(/^4 Jul – 11 Jul 2026/);
  await expect(page.getByRole('table', { name: 'Clusters' })).toContainText('100.0%');
  await page.getByRole('link', { name: 'Why did it change?' }).click();
  await expect(page.getByRole('region', { name: 'Verdict' })).toContainText('rose 100.0% per day');
  await expect(page.getByRole('list', { name: 'Causes' })).toContainText('its 300, scaled to as many days');
});
