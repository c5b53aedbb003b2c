import { expect, test } from './support/fixtures';

test('a visitor reads the API reference, which loads nothing from elsewhere', async ({ page, server }) => {
  const origins = new Set();
  page.on('request', (request) => origins.add(new URL(request.url()).origin));
  const document = await (await fetch(`${server.url}/api/v1/openapi.json`)).json();
  expect(document).toMatchObject({ openapi: '3.1.0', servers: [{ url: `${server.url}/api/v1` }] });

  await page.goto(`${server.url}/docs/api`);
  const operations = Object.values(document.paths).flatMap(Object.values);
  await expect(page.getByRole('main').getByRole('listitem')).toHaveCount(operations.length);
  for (const href of await page
    .getByRole('navigation', { name: 'API reference' })
    .getByRole('link')
    .evaluateAll((links) => links.map((link) => link.href))) {
    const html = await (await fetch(href)).text();
    expect(html).toContain('aria-current="page"');
    expect([...html.matchAll(/href="#(model-\w+)"/g)].filter(([, id]) => !html.includes(`id="${id}"`))).toEqual([]);
  }

  await page.getByRole('link', { name: 'Get snapshot' }).click();
  const card = page.getByRole('region', { name: 'Get snapshot' });
  await expect(card).toContainText(`curl "${server.url}/api/v1/sites/SITE_ID/snapshots/SNAPSHOT_ID"`);
  await card.getByRole('link', { name: 'ClusterRow', exact: true }).click();
  await expect(page.locator('#model-ClusterRow')).toContainText('bounceRate');
  expect([...origins]).toEqual([server.url]);
});
