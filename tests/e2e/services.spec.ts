import { createEmulator } from 'emulate';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { claimablePort } from '@/lib/operations/runtime/ports';
import { draft, json, saying, startClaude } from '../standins/claude';
import { startServer } from '../support/cli';
import { searchConsoleZip } from '../support/export-files';
import { addSite, expect, test } from './support/fixtures';

// One Pagetide with email, Google sign-in and Claude all configured, each against a stand-in.
const inbox = [];
let server, smtp, google, claude;

test.beforeAll(async () => {
  smtp = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    onData: (stream, _session, done) => simpleParser(stream).then((mail) => done(null, String(inbox.push(mail)))),
  });
  await new Promise((resolve) => smtp.listen(0, '127.0.0.1', resolve));
  claude = await startClaude();
  const port = await claimablePort();
  const client = {
    client_id: 'pagetide',
    client_secret: 'secret',
    redirect_uris: [`http://127.0.0.1:${port}/api/auth/callback/google`],
  };
  google = await createEmulator({
    service: 'google',
    port: await claimablePort(),
    seed: {
      google: { users: [{ email: 'both@example.com' }, { email: 'outsider@other.example' }], oauth_clients: [client] },
    },
  });
  const env = {
    ...claude.env,
    SMTP_URL: `smtp://127.0.0.1:${smtp.server.address().port}`,
    MAIL_FROM: 'hello@example.com',
    GOOGLE_CLIENT_ID: client.client_id,
    GOOGLE_CLIENT_SECRET: client.client_secret,
    GOOGLE_SIGN_IN_ISSUER: google.url,
    GOOGLE_BASE_URL: google.url,
    PAGETIDE_DEFAULT_PLAN: 'free',
    PAGETIDE_SIGN_UP: 'example.com',
  };
  server = await startServer({ port, env });
});

test.afterAll(async () => {
  await server?.stop();
  await Promise.all([google?.close(), claude?.stop(), new Promise((resolve) => smtp.close(resolve))]);
});

test('an emailed link and Google sign in to the same account', async ({ page, context }) => {
  const workspace = async () => (await page.request.get(`${server.url}/api/v1/workspace`)).json();
  await page.goto(server.url);
  await page.getByLabel('Email address').fill('both@example.com');
  await page.getByRole('button', { name: 'Send me a sign-in link' }).click();
  await expect(page.getByText('We have emailed you')).toBeVisible();
  expect(inbox).toMatchObject([{ to: { text: 'both@example.com' }, from: { text: 'hello@example.com' } }]);
  expect(server.output()).not.toContain('token=');
  await page.goto(/http\S+/.exec(inbox[0].text)[0]);
  const byEmail = await workspace();

  await context.clearCookies();
  await page.goto(server.url);
  await page.getByRole('button', { name: 'Continue with Google' }).click();
  await page.getByRole('button', { name: /both@example.com/ }).click();
  await expect(page.getByRole('link', { name: 'Add a site' })).toBeVisible();
  expect(await workspace()).toEqual({ ...byEmail, plan: 'free' });
});

test('an address outside the admitted domains gets in by neither, until the operator lets it', async ({ page }) => {
  const email = 'outsider@other.example';
  await page.goto(`${server.url}/sign-in`);
  await page.getByRole('button', { name: 'Continue with Google' }).click();
  await page.getByRole('button', { name: email }).click();
  await expect(page.getByText('signing up takes an invitation')).toBeVisible();
  await page.getByLabel('Email address').fill(email);
  await page.getByRole('button', { name: 'Send me a sign-in link' }).click();
  await expect(page.getByText('Sign-up is restricted')).toBeVisible();
  expect(inbox.map(({ to }) => to.text)).not.toContain(email);

  await page.goto(await server.signInLink(email));
  await expect(page.getByRole('link', { name: 'Add a site' })).toBeVisible();
});

test('an app’s request for access outlasts signing in with Google', async ({ page }) => {
  const data = { client_name: 'Assistant', redirect_uris: ['https://assistant.example/callback?a=1'] };
  const { client_id } = await (await page.request.post(`${server.url}/oauth/register`, { data })).json();
  const pkce = { code_challenge: 'c'.repeat(43), code_challenge_method: 'S256' };
  const consent = `${server.url}/oauth/authorize?${new URLSearchParams({ response_type: 'code', client_id, state: 'a&b', ...pkce })}`;
  await page.goto(consent);
  await page.getByRole('button', { name: 'Continue with Google' }).click();
  await page.getByRole('button', { name: /both@example.com/ }).click();
  await expect(page.getByRole('heading')).toHaveText('Connect Assistant to Pagetide?');
  expect(page.url()).toBe(consent);
});

test('Claude suggests clusters within the plan, and a number that it invents is never shown', async ({ page }) => {
  await page.goto(await server.signInLink('writer@example.com'));
  await addSite(page, { name: 'Example', url: 'example.com' });
  await page.locator('input[type=file]').first().setInputFiles(searchConsoleZip());

  const patterns = { Gear: '/products/*', Stories: '/blog/*', Support: '/help/*', Front: '/' };
  const clusters = Object.entries(patterns).map(([name, pattern]) => ({
    name,
    patterns: [pattern],
    reason: 'It matters.',
  }));
  claude.replyWith(() => json({ clusters }), saying('That makes 987,654 clicks.'));
  await page.getByRole('button', { name: 'Auto-configure & analyze' }).click();
  await expect(page.getByText('Claude suggested these')).toBeVisible();
  await expect(page.getByRole('checkbox', { name: /Support/ })).toBeDisabled();
  await page.getByRole('button', { name: 'Accept 3 clusters & analyze' }).click();

  await page.getByRole('link', { name: 'Read the full briefing' }).click();
  await expect(page.getByText('nothing but measurements of its own')).toBeVisible();
  expect(claude.received).toHaveLength(2);
  expect(await page.content()).not.toContain('987,654');

  claude.replyWith(draft());
  await page.getByRole('button', { name: 'Try Claude again' }).click();
  await expect(page.getByRole('article')).toContainText('Here is the news.');
  await expect(page.getByText('With Claude’s comments')).toBeVisible();
});
