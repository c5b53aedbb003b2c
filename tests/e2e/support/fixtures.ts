import { randomUUID } from 'node:crypto';
import { test as base, expect } from '@playwright/test';
import { startServer } from '../../support/cli';

export { expect };

/** The link that the server prints in its terminal. */
async function printedLink(server, email) {
  const read = () => server.output().split(`Sign-in link for ${email}:\n`)[1]?.split('\n')[0];
  await expect.poll(read).toBeTruthy();
  return read();
}

export async function signInByForm(page, server, email = `${randomUUID()}@example.com`) {
  await page.goto(server.url);
  await page.getByLabel('Email address').fill(email);
  await page.getByRole('button', { name: 'Send me a sign-in link' }).click();
  await page.waitForURL(/sign-in\/sent/);
  await page.goto(await printedLink(server, email));
  return email;
}

/** Asks for the link without drawing the form, for tests that are about something else. */
export async function signIn(page, server, email = `${randomUUID()}@example.com`) {
  const { csrfToken } = await (await page.request.get(`${server.url}/api/auth/csrf`)).json();
  const form = { csrfToken, email, callbackUrl: '/' };
  await page.request.post(`${server.url}/api/auth/signin/email`, { form, maxRedirects: 0 });
  await page.goto(await printedLink(server, email));
  return email;
}

export async function addSite(page, { name, url, businessContext = '' }) {
  await page.goto(new URL('/sites/new', page.url()).href);
  await page.getByLabel('Name').fill(name);
  await page.getByLabel('Address').fill(url);
  await page.getByLabel('What matters').fill(businessContext);
  await page.getByRole('button', { name: 'Add site' }).click();
  await page.waitForURL(/sites\/[\da-f-]{36}/);
  return /sites\/([\da-f-]{36})/.exec(page.url())[1];
}

/** Notes the page's uncaught errors, and whatever the content security policy blocks. */
export function collectErrors(page, errors) {
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => /Content.Security.Policy/i.test(message.text()) && errors.push(message.text()));
}

/** `server` is one Pagetide with no services configured, shared by all files. Any error in a page fails the test. */
export const test = base.extend({
  server: [
    async ({}, provide) => {
      const server = await startServer();
      await provide(server);
      await server.stop();
    },
    { scope: 'worker', timeout: 600_000 },
  ],
  page: async ({ page }, provide) => {
    const errors = [];
    collectErrors(page, errors);
    await provide(page);
    expect(errors).toEqual([]);
  },
});

/** Signs in as someone new who has the sample site, and gives that site's path. */
export async function signInWithSample(page, server) {
  const api = await server.apiFor(await signIn(page, server));
  const sample = await api.post('/sites/sample');
  await api.finished(sample);
  return { api, path: `/sites/${sample.siteId}` };
}
