import { expect, signIn, test } from './support/fixtures';
import { openView } from './support/navigation';

// The sample shop's blog is its Journal.
test('which blog posts get mobile traffic from Germany', async ({ page, server }) => {
  await signIn(page, server);
  await page.getByRole('button', { name: 'Explore a sample site' }).click();
  const filters = page.getByRole('region', { name: 'Filters' });
  const pages = page.getByRole('table', { name: 'Pages' });
  const ask = async (route) => {
    const siteId = /sites\/([\w-]+)/.exec(page.url())[1];
    return (await page.request.get(`${new URL(page.url()).origin}/api/v1/sites/${siteId}/${route}`)).json();
  };

  await test.step('three clicks lead from the dashboard to the answer', async () => {
    const countries = page.getByRole('region', { name: 'Countries' });
    await countries.getByRole('link', { name: 'Germany' }).click({ timeout: 120_000 });
    await expect(filters).toContainText('Germany');
    await page.getByRole('region', { name: 'Devices' }).getByRole('link', { name: 'Mobile' }).click();
    await expect(filters).toContainText('Mobile');
    await expect(countries.getByRole('listitem')).toHaveCount(1);
    await page
      .getByRole('table', { name: 'Clusters', exact: true })
      .getByRole('link', { name: 'Journal', exact: true })
      .click();
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('Journal');

    const blog = 'pages?pageMatch=^/journal/';
    const [all, narrowed] = [await ask(blog), await ask(`${blog}&country=DEU&device=mobile`)];
    expect(narrowed.totals.clicks).toBeGreaterThan(0);
    expect(narrowed.totals.clicks).toBeLessThan(all.totals.clicks / 10);
    await expect(pages.getByRole('row').nth(1)).toContainText(narrowed.totals.clicks.toLocaleString('en-US'));
    await expect(pages.getByRole('row').nth(2)).toContainText(narrowed.data[0].label);
  });

  await test.step('the filters follow from screen to screen', async () => {
    for (const view of ['Queries', 'Diagnosis', 'Opportunities', 'Dashboard']) {
      await openView(page, view);
      await expect(page).toHaveTitle(new RegExp(view));
      await expect(filters).toContainText(/Germany.*Mobile.*Journal/);
    }
  });

  await test.step('a mistyped expression is named, and what cannot be answered says why', async () => {
    await filters.getByRole('button', { name: 'Filter' }).click();
    await filters.getByLabel('Query matches').fill('(how');
    await filters.getByRole('button', { name: 'Apply' }).click();
    await expect(filters.getByRole('alert')).toContainText('is not a valid RE2 expression');
    await filters.getByLabel('Query matches').fill('how');
    await filters.getByRole('button', { name: 'Apply' }).click();
    await expect(page.getByText('analytics does not know what a visitor searched for').first()).toBeAttached();
    await filters.getByRole('link', { name: 'Remove the filter Query matches how' }).click();
    await expect(filters).not.toContainText('Query matches');
  });

  await test.step('one switch limits visits and revenue to organic search', async () => {
    const organic = filters.getByRole('switch', { name: 'Organic search only' });
    const view = 'report?country=DE&device=mobile&pageMatch=^/journal/';
    const [all, own] = [await ask(view), await ask(`${view}&channel=Organic Search`)];
    expect(own.totals.sessions).toBeLessThan(all.totals.sessions);
    await organic.click();
    await expect(page).toHaveURL(/channel=Organic/);
    await expect(organic).toBeChecked();
    const total = page.getByRole('table', { name: 'Clusters', exact: true }).getByRole('row', { name: /total/i });
    await expect(total.getByRole('cell', { name: new RegExp(`^${own.totals.sessions}\\b`) }).first()).toBeVisible();
    await organic.click();
    await expect(page).not.toHaveURL(/channel/);
  });

  await test.step('a saved segment brings the filters back', async () => {
    await filters.getByRole('button', { name: 'Filter' }).click();
    await filters.getByLabel('Segment name').fill('German phones');
    await filters.getByRole('button', { name: 'Save segment' }).click();
    await expect(filters.getByRole('link', { name: 'German phones' })).toBeVisible();
    await filters.getByRole('link', { name: 'Clear all' }).click();
    await expect(page).not.toHaveURL(/country/);
    await filters.getByRole('link', { name: 'German phones' }).click();
    await expect(page).toHaveURL(/country=DE/);
    await expect(filters).toContainText(/Germany.*Mobile.*Journal/);
  });
});
