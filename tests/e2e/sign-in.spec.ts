import { expect, signIn, test } from './support/fixtures';

test('without SMTP the link goes to the terminal, never the page, and works once', async ({ page, server }) => {
  await page.goto(server.url);
  await page.getByLabel('Email address').fill('Terminal@Example.com');
  await page.getByRole('button', { name: 'Send me a sign-in link' }).click();
  await expect(page.getByText('printed in the terminal where Pagetide is running')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Continue with Google' })).toHaveCount(0);

  const link = /Sign-in link for terminal@example.com:\n(\S+)/.exec(server.output())[1];
  expect(await page.content()).not.toContain(new URL(link).searchParams.get('token'));
  await page.goto(link);
  await expect(page).toHaveURL(`${server.url}/`);

  await page.getByText('Account', { exact: true }).click({ force: true });
  await page.getByRole('button', { name: 'Sign out' }).click();
  await expect(page).toHaveURL(/sign-in/);
  await page.goto(link);
  await expect(page.getByText('That link has been used or has expired')).toBeVisible();
});

test('the sixth link in 15 minutes is refused', async ({ page, server }) => {
  for (let attempt = 1; attempt <= 6; attempt++) {
    await page.goto(`${server.url}/sign-in`);
    await page.getByLabel('Email address').fill('eager@example.com');
    await page.getByRole('button', { name: 'Send me a sign-in link' }).click();
    await expect(page.getByText(attempt <= 5 ? 'It works once' : '5 sign-in links in 15 minutes')).toBeVisible();
  }
  expect(server.output().match(/Sign-in link for eager@/g)).toHaveLength(5);
});

test('`login` signs in the user whose key `key create` prints', async ({ page, server }) => {
  const api = await server.apiFor('operator@example.com');
  await page.goto(await server.signInLink('operator@example.com'));
  const byCookie = await page.request.get(`${server.url}/api/v1/workspace`);
  expect(await byCookie.json()).toEqual(await api.get('/workspace'));
});

test('a cookie cannot write from another site', async ({ page, server }) => {
  await signIn(page, server);
  const send = (origin) =>
    page.request.post(`${server.url}/api/v1/sites`, { data: { name: 'A', url: 'example.com' }, headers: { origin } });
  expect((await send('https://elsewhere.example')).status()).toBe(403);
  expect((await send(server.url)).status()).toBe(201);
});
