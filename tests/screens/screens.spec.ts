// `npm run test:screens`: every page under app/. SCREENS=regex narrows it, and test-results/screens gets the pictures.
import { addSite, expect, signIn, test } from '../e2e/support/fixtures';
import { pageTemplates } from '../e2e/support/screens';
import { startSmtp } from '../standins/smtp';
import { startStripe } from '../standins/stripe';
import { startServer } from '../support/cli';
import { realFiles } from '../support/export-files';
import { hasRealExports } from '../support/real-exports';
import { checkScreen, checkScreens } from './check-screen';

const ofSite = pageTemplates().filter((template) => template.startsWith('/sites/[siteId]'));
const elsewhere = pageTemplates().filter((template) => !ofSite.includes(template));

test('the sample site', async ({ page, server }) => {
  const api = await server.apiFor(await signIn(page, server));
  const { siteId } = await api.finished(await api.post('/sites/sample'));
  await api.finished(await api.post(`/sites/${siteId}/keywords/runs`));
  await api.finished(
    await api.post(`/sites/${siteId}/articles`, { topic: 'Bear canisters', focusKeyword: 'bear canister' }),
  );
  expect(await checkScreens(page, server, 'sample', ofSite, { siteId })).toEqual([]);
});

test('a site with no data', async ({ page, server }) => {
  await signIn(page, server);
  await checkScreen(page, server.url, 'empty/portfolio');
  await checkScreens(page, server, 'empty', ofSite, {
    siteId: await addSite(page, { name: 'New', url: 'new.example' }),
  });
});

test('a real export', async ({ page, server }) => {
  test.skip(!hasRealExports, 'The real exports are not beside this checkout.');
  const api = await server.apiFor(await signIn(page, server));
  const siteId = await addSite(page, { name: 'Flexikitch', url: 'www.flexikitch.com.au' });
  await page.locator('input[type=file]').first().setInputFiles(realFiles('search-console/en-flexikitch-16-months'));
  await page.getByRole('button', { name: 'Auto-configure & analyze' }).click();
  await page.getByRole('button', { name: /^Accept \d+ clusters?/ }).click();
  await page.getByRole('link', { name: 'Read the full briefing' }).waitFor({ timeout: 120_000 });
  await api.finished(await api.post(`/sites/${siteId}/keywords/runs`));
  await checkScreens(page, server, 'real', ofSite, { siteId });
});

test('the workspace, account and public pages', async ({ page }) => {
  const [smtp, stripe] = [await startSmtp(), await startStripe()];
  let server = await startServer({ env: smtp.env });
  try {
    const email = 'owner@example.com';
    await checkScreens(page, server, 'visitor', ['/sign-in', '/sign-in/sent']);
    const api = await server.apiFor(email);
    const { siteId } = await api.finished(await api.post('/sites/sample'));
    await page.goto(await server.signInLink(email));
    const post = async (path, data) =>
      (await page.request.post(server.url + path, { data, headers: { origin: server.url } })).json();

    const share = await post(`/api/v1/sites/${siteId}/shares`, {});
    await post('/api/v1/invitations', { email: 'guest@example.com', role: 'member' });
    await page.goto(`${server.url}/sites/${siteId}/delivery`);
    await page.getByRole('button', { name: 'Add a schedule' }).click();
    await page.getByLabel('Email recipients').fill(email);
    await page.getByRole('button', { name: 'Save schedule' }).click();
    await page.getByRole('button', { name: 'Send me a test' }).click();
    await expect.poll(() => smtp.inbox.length).toBe(2);
    const sent = [share.url, ...smtp.inbox.map(({ text }) => text)].join('\n');
    const known = sent.match(/\/(share|invite|unsubscribe)\/\S+/g);

    const redirect_uri = 'http://127.0.0.1/callback';
    const client = { client_name: 'An assistant', redirect_uris: [redirect_uri], token_endpoint_auth_method: 'none' };
    const { client_id } = await post('/oauth/register', client);
    const request = {
      client_id,
      redirect_uri,
      response_type: 'code',
      code_challenge: 'a'.repeat(43),
      code_challenge_method: 'S256',
    };
    await checkScreen(page, `${server.url}/oauth/authorize?${new URLSearchParams(request)}`, 'owner/consent');

    const sold = elsewhere.filter((template) => /pricing|billing|welcome/.test(template));
    const rest = elsewhere.filter((template) => !sold.includes(template) && !template.startsWith('/sign-in'));
    expect(await checkScreens(page, server, 'owner', rest, { known })).toEqual([]);

    await server.stop();
    server = await startServer({ env: stripe.env });
    await signIn(page, server);
    await checkScreens(page, server, 'hosted', sold);
  } finally {
    await server.stop();
    await Promise.all([smtp.stop(), stripe.stop()]);
  }
});
