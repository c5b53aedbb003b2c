import { daysEnding, daysOf } from '@/lib/analysis/periods';
import { file } from '../support/export-files';
import { addSite, expect, signIn, test } from './support/fixtures';
import { openView } from './support/navigation';
import { seriousFindings } from './support/screens';

const rows = daysOf(daysEnding('2026-07-26', 56)).flatMap((day, index) => [
  `${day},best tent,${index < 28 ? '20,200,2' : '4,200,8'}`,
  `${day},cheap tent,4,100,5`,
  `${day},larkpeak,10,20,1`,
]);

test('queries are grouped, charted, diagnosed and starred', async ({ page, server }) => {
  await signIn(page, server);
  await addSite(page, { name: 'Larkpeak', url: 'larkpeak.com' });
  const sitePath = new URL(page.url()).pathname.split('/').slice(0, 3).join('/');
  const csv = file('queries.csv', ['Date,Query,Clicks,Impressions,Position', ...rows].join('\n'));
  await page.locator('input[type=file]').first().setInputFiles(csv);
  await expect
    .poll(async () => (await page.request.get(`${server.url}/api/v1${sitePath}/report`)).status(), { timeout: 60_000 })
    .toBe(200);

  await test.step('a cluster is previewed and saved', async () => {
    await openView(page, 'Clusters');
    await page.getByRole('button', { name: 'New query cluster' }).click();
    const form = page.getByRole('form', { name: 'New query cluster' });
    await form.getByLabel('Name').fill('Tent');
    await form.getByLabel('Query patterns').fill('tent\nkayak');
    await expect(form.getByRole('status', { name: 'Preview' })).toContainText(/2 queries.*kayak matches nothing/);
    expect(await seriousFindings(page)).toEqual([]);
    await form.getByRole('button', { name: 'Save query cluster' }).click();
  });

  await test.step('it has its queries, charts and diagnosis', async () => {
    await page.getByRole('link', { name: 'Tent', exact: true }).click();
    await expect(page.getByRole('table', { name: 'Queries' }).getByRole('link', { name: /tent|lark/ })).toHaveCount(2);
    await page.getByRole('application', { name: /Queries by position/ }).press('Home');
    await expect(page.getByRole('tooltip')).toContainText(/1–3 1.*4–10 1.*11–20 0/);
    await page.getByRole('navigation', { name: 'Interval of Queries by position' }).getByText('Week').click();
    await expect(page).toHaveURL(/interval=week/);
    await page.getByRole('application', { name: /Queries by position/ }).press('Home');
    await expect(page.getByRole('tooltip')).toContainText(/7 Jun 2026, average day.*1–3 1.*4–10 1/);
    await page.getByRole('link', { name: 'Why did it change?' }).click();
    await expect(page.getByRole('heading', { name: 'Diagnosis of Tent queries' })).toBeVisible();
  });

  await test.step('a star shows a fall, and comes off again', async () => {
    await openView(page, 'Queries');
    await expect(page.getByRole('table', { name: 'Query clusters' })).toContainText('224');
    await page.getByRole('button', { name: 'Star best tent' }).click();
    const starred = page.getByRole('region', { name: 'Starred queries' });
    await expect(starred).toContainText('best tent Fell');
    await expect(starred.getByRole('application', { name: /Position/ })).toBeVisible();
    expect(await seriousFindings(page)).toEqual([]);
    await starred.getByRole('button', { name: 'Star best tent' }).click();
    await expect(starred).toBeHidden();
  });
});
