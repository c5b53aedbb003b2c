import { searchProperty, startGoogle } from '../standins/google';
import { startServer } from '../support/cli';
import { file, uploadForm } from '../support/export-files';
import { addSite, expect, signIn, signInWithSample, test } from './support/fixtures';

test('the sample site leads from a reason to a page, and to all that is known of it', async ({ page, server }) => {
  const { path } = await signInWithSample(page, server);
  await page.goto(`${server.url}${path}/content`);
  await page.getByRole('navigation', { name: 'Site health' }).getByRole('link', { name: 'Index status' }).click();
  await expect(page.getByRole('table', { name: 'Sitemaps' })).toContainText('1 error');
  await expect(page.getByRole('table', { name: 'Index status by cluster' })).toContainText(
    'Crawled - currently not indexed: 2',
  );
  const pages = page.getByRole('table', { name: 'Pages', exact: true });
  await page.getByRole('link', { name: /^Never shown \d/ }).click();
  await expect(page.getByRole('columnheader', { name: 'Listed since' })).toBeVisible();
  await pages.getByRole('link', { name: '/products/spare-tent-pegs/' }).click();
  await expect(page.getByText('No stored figures name this page')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Index status' })).toContainText(
    'Google read the page and left it out',
  );

  await page.goto(`${server.url}${path}/content/indexing`);
  await page
    .getByRole('table', { name: 'Reasons' })
    .getByRole('link', { name: /noindex/ })
    .click();
  await page.waitForURL(/reason=/);
  await pages.getByRole('link', { name: '/journal/autumn-ridge-walks/' }).click();
  await expect(page.getByText(/^Not in Google’s index on .*noindex/)).toBeVisible();
  await expect(page.getByRole('region', { name: 'As a search result' })).toContainText('Autumn ridge walks | Larkpeak');
  await expect(page.getByRole('region', { name: 'Audit problems' })).toContainText('noindex');
  for (const name of ['Queries', 'Changes', 'Links in', 'AI citations'])
    await expect(page.getByRole('region', { name, exact: true })).toBeVisible();
});

test('a site goes from an export to Google’s own verdicts, and a page is checked now', async ({ page }) => {
  const property = searchProperty({ days: 1, pageCount: 3 });
  const google = await startGoogle({ search: [property], analytics: [] });
  const server = await startServer({ env: google.env });
  try {
    const api = await server.apiFor(await signIn(page, server));
    const path = `/sites/${await addSite(page, { name: 'Example', url: 'example.com' })}`;
    const open = () => page.goto(`${server.url}${path}/content/indexing`);
    await open();
    await expect(page.getByText('No word from Google yet')).toBeVisible();
    const overview = [
      file('Chart.csv', 'Date,Not indexed,Indexed,Impressions\n2026-03-01,30,70,5\n2026-03-02,25,75,9'),
      file('Critical issues.csv', 'Reason,Source,Validation,Pages\nNot found (404),Website,Not Started,25'),
    ];
    await api.finished(await api.post(`${path}/imports`, uploadForm(overview)));
    await open();
    await expect(page.getByRole('region', { name: 'Page indexing export' })).toContainText(
      '75 indexed, 25 not indexed',
    );

    await page.goto(`${server.url}/api/google/connect`);
    const [{ id: connectionId }] = (await api.get('/google/connections')).data;
    await api.finished(await api.put(`${path}/sources`, { connectionId, searchConsoleProperty: property.siteUrl }));
    const post = `${property.origin}/blog/page-0`;
    property.setVerdict(post, 'crawled');
    await open();
    await page.getByRole('button', { name: 'Check the site' }).click();
    await expect(page.getByText('2 of 3 checked pages')).toBeVisible();
    await page.getByRole('link', { name: '/blog/page-0' }).click();

    const card = page.getByRole('region', { name: 'Index status' });
    google.fail('inspect', 'apiOff', { times: 1 });
    await card.getByRole('button', { name: 'Check now' }).click();
    await expect(card.getByRole('alert')).toContainText('API is disabled');
    property.setVerdict(post, 'indexed');
    await card.getByRole('button', { name: 'Check now' }).click();
    await card.getByText('History').click();
    await expect(card.getByRole('listitem')).toHaveText([/Submitted and indexed/, /Crawled - currently not indexed/]);
  } finally {
    await server.stop();
    await google.stop();
  }
});
