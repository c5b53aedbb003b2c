import { expect, signIn, test } from './support/fixtures';
import { openView } from './support/navigation';

test('from the sample site to a keyword plan, a cluster and a measured action', async ({ page, server }) => {
  const api = await server.apiFor(await signIn(page, server));
  const sample = await api.post('/sites/sample');
  await api.finished(sample);
  // The first plan follows the analysis by itself.
  await api.finished({ jobId: (await api.get(`/sites/${sample.siteId}/jobs?kind=keywords`)).data[0].id });
  await page.goto(`${server.url}/sites/${sample.siteId}/keywords`);
  const open = (name) => openView(page, name);

  await open('Dictionary');
  await page.getByLabel('Replacements').fill('underquilt');
  await page.getByRole('button', { name: 'Save dictionary' }).click();
  await expect(page.getByText('as: old words = new words')).toBeVisible();
  await page.getByLabel('Replacements').fill('bear canister = tent footprint');
  await page.getByRole('button', { name: 'Save dictionary' }).click();
  await expect(page.getByText('Saved.')).toBeVisible();

  await open('Topics');
  await expect(page.getByRole('group', { name: 'Map of topics' })).toBeVisible();
  await page.getByRole('link', { name: 'New run' }).click();
  await page.getByLabel('Seed topics').fill('Sleeping bags');
  await page.getByRole('button', { name: 'Build keyword plan' }).click();
  await page
    .getByRole('group', { name: 'Map of topics' })
    .getByRole('link', { name: /^Sleeping bags/ })
    .click({ timeout: 60_000 });
  await page.getByRole('button', { name: 'winter sleeping bag' }).click();
  await expect(page.getByRole('table', { name: 'By keyword' })).toContainText('sleeping bags for winter');

  await open('Page map');
  await expect(page.getByRole('row', { name: /^ultralight tent/ }).first()).toContainText('/products/ultralight-tent/');
  await open('Gaps');
  await expect(page.getByRole('row', { name: /^bear canister/ })).toContainText('5,300');
  await open('Conflicts');
  await expect(page.getByRole('region', { name: 'two person tent' })).toContainText('/collections/tents/');

  await open('Communities');
  await page.getByRole('button', { name: 'Make a cluster' }).first().click();
  await expect(page.getByText('Is a cluster')).toBeVisible();

  await page.getByRole('link', { name: 'Roadmap' }).click();
  const action = page.getByRole('region', { name: 'Days 0–30' }).getByRole('article').first();
  const title = await action.getAttribute('aria-label');
  await action.getByLabel('Status').selectOption('Completed');
  await page.getByRole('article', { name: title }).getByRole('link', { name: 'measured' }).click();
  await expect(page.getByRole('heading', { name: 'Action board' })).toBeHidden();
  await expect(page.getByText(title).first()).toBeVisible();
  await open('Topics');

  const download = page.waitForEvent('download');
  await page.getByRole('link', { name: 'Download' }).click();
  expect((await download).suggestedFilename()).toMatch(/^larkpeak-example-keywords-.*\.zip$/);
});
