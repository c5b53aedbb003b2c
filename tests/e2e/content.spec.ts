import { startBlog, linksTo, answer, startWebsite } from '../standins/website';
import { startServer } from '../support/cli';
import { csv, exportPeriod, file, upload } from '../support/export-files';
import { addSite, expect, signIn, test } from './support/fixtures';
import { openView } from './support/navigation';

test('from an audit to a fix, a competitor’s gaps and a checked draft', async ({ page }) => {
  const shop = await startWebsite({
    '/': { body: linksTo('/guides/tents', '/products/titanium-stove', '/members') },
    '/guides/tents': {
      title: '<b>Tents</b>',
      h1: 'Ultralight tents',
      body: `<p>Pack a titanium stove beside it, and save more.</p>${linksTo('/gone')}`,
    },
    '/products/titanium-stove': { h1: 'Titanium stove', description: null },
    '/members': answer(403),
  });
  const rival = await startBlog(['The best ultralight tents', 'Choosing a kayak paddle', 'Kayak paddle lengths']);
  const server = await startServer({
    env: { PAGETIDE_FETCH_ALLOW: `${shop.host},${rival.host}`, PAGETIDE_CRAWL_GAP_MS: '20' },
  });
  try {
    const api = await server.apiFor(await signIn(page, server));
    const path = `/sites/${await addSite(page, { name: 'Alder', url: shop.url })}`;
    const rows = [
      ['Top pages', 'Clicks', 'Impressions'],
      [`${shop.url}/products/titanium-stove`, 900, 20_000],
      [`${shop.url}/guides/tents`, 40, 3000],
    ];
    await upload({ api, path }, [file('Pages.csv', csv(rows))], exportPeriod);
    await api.post(`${path}/clusters`, { name: 'Guides', patterns: ['/guides/*'] });
    const open = (navigation, name) =>
      page.getByRole('navigation', { name: navigation }).getByRole('link', { name }).click();

    await openView(page, 'Audit');
    await page.getByRole('button', { name: 'Audit the site' }).click();
    const problems = page.getByRole('list', { name: 'Problems' }).getByRole('listitem');
    await expect(problems.first()).toContainText(/titanium-stove.*900 clicks.*Description missing/);
    await page.getByRole('table', { name: 'By cluster' }).getByRole('link', { name: 'Guides' }).click();
    await expect(problems).toHaveCount(1);
    await expect(problems).toContainText(/It links to \/gone \(404\).*“<b>Tents<\/b>”/);
    await open('Findings', 'Could not check');
    await expect(page.getByRole('list', { name: 'Could not check' })).toContainText('/membersRefused us');
    await open('Findings', 'Links to add');
    await expect(page.getByText('Pack a titanium stove beside it')).toBeVisible();
    await expect(page.locator('mark')).toHaveText('titanium stove');
    const download = page.waitForEvent('download');
    await page.getByRole('link', { name: 'Download CSV' }).click();
    expect((await download).suggestedFilename()).toMatch(/-audit-.*\.csv$/);

    shop.set('/products/titanium-stove', { h1: 'Titanium stove' });
    const notes = ['a', 'b', 'c', 'd', 'e'].map((name) => `/notes/${name}`);
    for (const note of notes) shop.set(note, { body: `<footer>${linksTo(`${rival.url}/lost`)}</footer>` });
    shop.set('/', { body: linksTo('/guides/tents', '/products/titanium-stove', ...notes) });
    await page.getByLabel('Check outside links').check();
    await page.getByRole('button', { name: 'Audit again' }).click();
    await expect(page.getByText(/^Fixed since/).locator('..')).toContainText(/10 new problems$/);
    await page.getByRole('link', { name: 'Low', exact: true }).click();
    await expect(problems).toHaveCount(1);
    await page.getByRole('link', { name: '5 pages, one cause' }).click();
    await expect(problems).toHaveCount(5);
    await expect(problems.last()).toContainText(/notes.e.*Broken outside link.*lost \(404\)/);

    await open('Content', 'Competitors');
    await page.getByLabel('Blog address').fill(`${shop.url}/members`);
    await page.getByRole('button', { name: 'Analyze blog' }).click();
    await expect(page.getByText('refused us with status 403')).toBeVisible();
    await page.getByLabel('Blog address').fill(`${rival.url}/blog`);
    await page.getByRole('button', { name: 'Analyze blog' }).click();
    const theirs = page.getByRole('table', { name: 'They cover, you don’t' });
    await expect(theirs).toContainText('kayak paddle');
    await expect(theirs).not.toContainText('tents');
    await expect(page.getByRole('table', { name: 'You cover, they don’t' })).toContainText(/Titanium stove.*20,000/);

    await open('Content', 'Source tools');
    await page.getByLabel('File path').fill('pages/blog/tents.vue');
    await page.getByLabel('File content').fill('<template>\n<h1>Tents\n</template>');
    await page.getByRole('button', { name: 'Check file' }).click();
    await expect(page.getByText('could not be parsed at line 2')).toBeVisible();
    await page.getByLabel('File content').fill('<script setup>useSeoMeta({ title: "Tents" })</script>');
    await page.getByRole('button', { name: 'Check file' }).click();
    await expect(page.getByRole('list', { name: 'Suggestions' })).toContainText(
      'The title is too short: 5 characters.',
    );
    await expect(page.getByText('This file sets no description.')).toBeVisible();
    await page.getByRole('button', { name: 'Add a layout' }).click();
    await page.getByLabel('Layout 1 path').fill('app.vue');
    await page.getByLabel('Layout 1 content').fill('<script setup>useSeoMeta({ description: "Gear" })</script>');
    await page.getByRole('button', { name: 'Check file' }).click();
    await expect(page.getByText('The page takes its description from app.vue')).toBeVisible();
    await page
      .getByLabel('Open a file')
      .setInputFiles({ name: 'tents.mdx', mimeType: 'text/markdown', buffer: Buffer.from('# Two words') });
    await expect(page.getByLabel('File path')).toHaveValue('tents.mdx');
    await page.getByRole('button', { name: 'Check file' }).click();
    await expect(page.getByRole('region', { name: 'Result' })).toContainText('Words2');
  } finally {
    await server.stop();
    shop.stop();
    rival.stop();
  }
});
