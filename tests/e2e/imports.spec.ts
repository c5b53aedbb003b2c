import { file, ga4Files, searchConsoleFiles, searchConsoleZip } from '../support/export-files';
import { addSite, expect, signIn, test } from './support/fixtures';

const choose = (page, files) => page.getByLabel('Choose files').setInputFiles(files);
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();

test.beforeEach(async ({ page, server }) => {
  await signIn(page, server);
  const siteId = await addSite(page, { name: 'Example', url: 'https://example.com' });
  await page.goto(`${server.url}/sites/${siteId}/data`, { waitUntil: 'networkidle' });
});

test('dropped files are summarised, a repeat changes nothing, and undo removes them', async ({ page }) => {
  const files = [searchConsoleZip(), ...ga4Files()];
  const dataTransfer = await page.evaluateHandle(
    (dropped) => {
      const transfer = new DataTransfer();
      for (const { name, bytes } of dropped) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    files.map(({ name, buffer }) => ({ name, bytes: [...buffer] })),
  );
  await page.getByText('Drop your exports here').dispatchEvent('drop', { dataTransfer });
  await expect(page.getByText('Imported 67 rows from 8 tables.')).toBeVisible();
  await expect(page.getByRole('row', { name: /Search totals/ })).toContainText('1 Mar – 28 Mar 2026281,40056,000');
  await expect(page.getByRole('list', { name: 'Skipped' })).toContainText('Search appearance.csv: It has no rows.');

  await choose(page, files);
  await expect(page.getByText('already imported, so nothing changed')).toBeVisible();
  await press(page, 'Undo');
  await press(page, 'Remove its data');
  await expect(page.getByRole('region', { name: 'Imports' })).toHaveCount(0);
});

test('questions are answered one after another, and outlast a reload', async ({ page }) => {
  await choose(page, [file('report.csv', 'Wann;Wo;<b>Besuche</b>\n03/04/2026;https://other.example/a;1.200')]);
  await expect(page.getByRole('cell', { name: 'https://other.example/a' })).toBeVisible();
  await page.reload({ waitUntil: 'networkidle' });
  const name = async (meanings) => {
    for (const [column, meaning] of Object.entries(meanings))
      await page.getByLabel(`Meaning of ${column}`).selectOption(meaning);
    await press(page, 'Import');
  };
  await name({ Wann: 'Date', Wo: 'Clicks' });
  await expect(page.getByText('row 2, column "Wo": "https://other.example/a" is not a number')).toBeVisible();
  await name({ Wann: 'Date', Wo: 'Page', '<b>Besuche</b>': 'Clicks' });
  await page.getByLabel('3 Apr 2026').check();
  await press(page, 'Import');
  await expect(page.getByText('report.csv is about other.example, but this site is example.com')).toBeVisible();
  await press(page, 'Import anyway');
  await expect(page.getByRole('row', { name: /Search by page/ })).toContainText('3 Apr 202611,200');
});

test('a bad file names its fault, and a table without dates asks for them', async ({ page }) => {
  await choose(page, [file('bad.csv', 'Date,Clicks\n2026-03-01,many')]);
  await expect(page.getByText('bad.csv, row 2, column "Clicks": "many" is not a number.')).toBeVisible();
  await choose(page, [searchConsoleFiles()[1]]);
  await press(page, 'Cancel');
  await choose(page, [searchConsoleFiles()[2]]);
  await page.getByLabel('First day').fill('2026-02-01');
  await page.getByLabel('Last day').fill('2026-02-28');
  await press(page, 'Import');
  await expect(page.getByRole('row', { name: /Search by page/ })).toContainText('1 Feb – 28 Feb 2026');
});

test('a running import is picked up after a reload', async ({ page }) => {
  const accepted = page.waitForResponse((response) => response.url().endsWith('/imports'));
  await choose(page, [file('dump.csv', `Date,Query,Clicks\n${'2026-03-01,tent,1\n'.repeat(200_000)}`)]);
  await accepted;
  await page.reload();
  await expect(page.getByText('Imported 200,000 rows from 1 table.')).toBeVisible();
});

test('Bing and image search are listed apart from web search', async ({ page }) => {
  await choose(page, [searchConsoleZip()]);
  await expect(page.getByRole('row', { name: /Search totals/ })).toBeVisible();
  await choose(page, [file('overview.csv', 'Date,Clicks,Impressions,Avg. CTR\n2026-03-01,6,90,7\n2026-03-02,4,80,5')]);
  await expect(page.getByRole('row', { name: /Bing totals/ })).toContainText('10170');
  await page.getByLabel('Source', { exact: true }).selectOption('Google Images');
  await choose(page, [searchConsoleFiles()[0]]);
  await expect(page.getByRole('list', { name: 'Stored figures' }).getByRole('listitem')).toHaveText([
    /Google Search.*In reports/,
    /Bing.*Kept apart/,
    /Google Images.*Kept apart/,
  ]);
});
