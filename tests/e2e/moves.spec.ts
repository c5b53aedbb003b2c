import { file } from '../support/export-files';
import { relaunchFiles } from '../traffic/moves/relaunch';
import { addSite, expect, signIn, test } from './support/fixtures';
import { openView } from './support/navigation';
import { seriousFindings } from './support/screens';

test('moved pages are joined from proposals and from a list, and separated again', async ({ page, server }) => {
  await signIn(page, server);
  await addSite(page, { name: 'Tea', url: 'example.com' });
  await page.locator('input[type=file]').first().setInputFiles(relaunchFiles());
  await expect(page.getByRole('button', { name: 'Auto-configure & analyze' })).toBeVisible({ timeout: 60_000 });
  await openView(page, 'Clusters');
  const card = page.getByRole('region', { name: 'Moved pages' });
  const joined = card.getByRole('list', { name: 'Joined pages' }).getByRole('listitem');

  await test.step('proposals are ticked', async () => {
    await card.getByRole('button', { name: 'Find moved pages' }).click();
    await card.getByRole('checkbox', { name: /assam/ }).uncheck();
    expect(await seriousFindings(page)).toEqual([]);
    await card.getByRole('button', { name: 'Join 3 pages' }).click();
    await expect(joined).toHaveCount(3);
  });

  await test.step('a list is previewed, with the lines that it leaves out', async () => {
    await card.getByRole('button', { name: 'Use a redirect list' }).click();
    const list = file('.htaccess', 'Redirect 301 /blog /guides\nRedirect 302 /sale /offers');
    await card.getByLabel('Or choose a file').setInputFiles(list);
    await expect(card.getByRole('status', { name: 'Preview of moves' })).toContainText('Line 2: It is temporary');
    expect(await seriousFindings(page)).toEqual([]);
    await card.getByRole('button', { name: 'Join 1 page' }).click();
    await expect(joined).toHaveCount(4);
  });

  await test.step('a pattern for the old folder matches the new pages', async () => {
    await page.getByRole('button', { name: 'New cluster' }).click();
    await page.getByLabel('URL patterns').fill('/blog/*\n!re:assam|matcha');
    const preview = page.getByRole('status', { name: 'Preview', exact: true });
    await expect(preview).toContainText('2 pages, 50.0% of clicks');
    await expect(preview).toContainText('/guides/oolong-guide');
  });

  await test.step('one is undone, then all', async () => {
    await card.getByRole('button', { name: 'Undo the move of /blog/assam-guide' }).click();
    await expect(joined).toHaveCount(3);
    await card.getByRole('button', { name: 'Undo all' }).click();
    await card.getByRole('button', { name: 'Undo 3 moves' }).click();
    await expect(card).toContainText('No pages are joined.');
  });
});
