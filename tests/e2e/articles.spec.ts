import { articleDraft, outline } from '../content/articles/support';
import { startClaude } from '../standins/claude';
import { APPLICATION_PASSWORD, startWordPress } from '../standins/wordpress';
import { startServer } from '../support/cli';
import { file, upload } from '../support/export-files';
import { expect, signIn, test } from './support/fixtures';

let server, claude, blog;

test.beforeAll(async () => {
  [claude, blog] = [await startClaude(), await startWordPress({ folder: '/blog' })];
  server = await startServer({ env: { ...claude.env, ...blog.env } });
});

test.afterAll(async () => {
  await server?.stop();
  await Promise.all([claude?.stop(), blog?.stop()]);
});

test('from a gap on the roadmap to an article published in WordPress', async ({ page }) => {
  const api = await server.apiFor(await signIn(page, server));
  const path = `/sites/${(await api.post('/sites', { name: 'Trailhead', url: 'https://example.com' })).id}`;
  await upload({ api, path }, [
    file('keywords.csv', 'Keyword,Volume\nbear canister,900\nbear canisters,300\nhammock straps,200'),
    file(
      'crawl.csv',
      'Address,Title 1,H1-1\nhttps://example.com/safety,Safety in bear country,Safety in bear country\nhttps://example.com/straps,Hammock straps,Hammock straps',
    ),
  ]);
  await api.finished(await api.post(`${path}/keywords/runs`));
  const button = (name) => page.getByRole('button', { name, exact: true });

  await page.goto(`${server.url}${path}/content/calendar`);
  await page.getByRole('link', { name: 'Connect WordPress' }).click();
  await page.getByLabel('WordPress address').fill(blog.url);
  await page.getByLabel('User name').fill('author');
  await page.getByLabel('Application password').fill('my usual password');
  await button('Connect').click();
  await expect(page.getByText('That is not an application password')).toBeVisible();
  await page.getByLabel('Application password').fill(APPLICATION_PASSWORD);
  await button('Connect').click();
  await expect(page.getByText('Connected to Field notes')).toBeVisible();

  await page.goto(`${server.url}${path}/keywords/gaps`);
  await expect(page.getByRole('link', { name: 'Write' })).toHaveAttribute('href', /new\?keyword=bear\+canister$/);
  await page.goto(`${server.url}${path}/keywords/roadmap`);
  await page.getByRole('link', { name: 'Write the article' }).click();
  await page.getByLabel('Focus keyword').fill('hammock strap');
  await expect(page.getByText('/straps already has a title')).toBeVisible();
  await page.getByLabel('Focus keyword').fill('bear canister');
  await expect(page.getByRole('region', { name: 'Brief' })).toContainText('900 searches a month');
  claude.replyWith(outline, articleDraft('See [our tests](/made-up).'));
  await button('Write the draft').click();

  const preview = page.getByRole('article', { name: 'Preview' });
  await expect(preview.getByRole('link')).toHaveAttribute('href', 'https://example.com/safety');
  await expect(page.getByRole('region', { name: 'Checks' })).toContainText('/made-up');
  await expect(page.getByText('The draft is in WordPress')).toBeVisible();
  expect(blog.posts).toMatchObject([{ status: 'draft' }]);

  await button('Edit').click();
  await page.getByLabel('Markdown').fill('Store **food** in it.<script>throw 1</script>');
  await page.reload();
  await expect(preview.locator('strong')).toHaveText('food');
  await expect(button('Approve and publish')).toBeDisabled();
  await api.put(`${path}/articles/${page.url().split('/').at(-1)}`, {
    title: 'A colleague’s title on the bear canister',
  });
  await button('Save').click();
  await button('Save mine over it').click();
  await expect(page.getByRole('region', { name: 'Unsaved changes' })).toBeHidden();

  await button('Approve and publish').click();
  await button('Publish it now').click();
  await expect(page.getByRole('link', { name: `${blog.url}/bear-canister/` })).toBeVisible();
  expect(blog.posts).toMatchObject([
    {
      status: 'publish',
      title: 'A colleague’s title on the bear canister',
      content: '<p>Store <strong>food</strong> in it.</p>',
    },
  ]);
  await page.getByRole('link', { name: 'See what it brings' }).click();
  await expect(page.getByText('Published “A colleague’s title')).toBeVisible();

  await page.setViewportSize({ width: 375, height: 700 });
  await page.goto(`${server.url}${path}/content/calendar`);
  await page.getByRole('link', { name: /^1 article on/ }).click();
  await expect(page.locator('li:target')).toContainText('Published');
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);

  await page.goto(`${server.url}${path}/content/markup`);
  const schema = page.getByRole('region', { name: 'Schema.org markup' });
  await expect(schema).toContainText('Still missing: headline, author, datePublished');
  await schema.getByLabel('Title or name').fill('Cans </script>');
  await schema.getByLabel('Format').selectOption('Nuxt');
  await expect(schema.locator('pre')).toContainText(/defineArticle\(\{\s+headline: "Cans \\u003c\/script>"/);
  const image = page.getByRole('region', { name: 'Open Graph image' });
  await image.getByLabel('Title').fill('<b>Cans</b>');
  await expect(image.getByRole('img', { name: 'how the image will look' })).toContainText('<b>Cans</b>');
});
