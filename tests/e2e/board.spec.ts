import { expect, signInWithSample, test } from './support/fixtures';
import { seriousFindings } from './support/screens';

test('a finding, an opportunity, a problem and one’s own work go on one board', async ({ page, server }) => {
  const { api, path } = await signInWithSample(page, server);
  const taskCount = async () => (await api.get(`${path}/actions`)).data.flatMap(({ tasks }) => tasks).length;

  for (const screen of ['briefing', 'opportunities', 'content']) {
    const before = await taskCount();
    await page.goto(`${server.url}${path}/${screen}`);
    // A list that is streamed in shows before its buttons work.
    await expect(async () => {
      await page.getByRole('button', { name: 'Add to board' }).last().click();
      await expect(page.getByRole('link', { name: 'On the board' }).last()).toBeVisible({ timeout: 3000 });
    }).toPass({ timeout: 30_000 });
    expect(await taskCount(), screen).toBeGreaterThan(before);
  }

  await page.getByRole('link', { name: 'On the board' }).last().click();
  await expect(page.getByRole('region', { name: 'Days 0–30' })).toContainText('Buying guides is losing clicks');
  await page.getByLabel('Add your own').fill('Photograph the <b>new</b> tents');
  await page.getByRole('button', { name: 'Add', exact: true }).click();
  const card = (column) =>
    page.getByRole('region', { name: column }).getByRole('article', { name: 'Photograph the <b>new</b> tents' });
  await card('Days 0–30').getByLabel('Assigned to').selectOption({ index: 1 });
  await card('Days 0–30').getByLabel('Due date').fill('2099-01-01');
  await card('Days 0–30').getByLabel('Due date').blur();
  await expect(card('Days 61–90').getByLabel('Assigned to')).not.toHaveValue('');
  expect(await seriousFindings(page)).toEqual([]);
});
