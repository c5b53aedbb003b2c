import { Client, StreamableHTTPClientTransport, UnauthorizedError } from '@modelcontextprotocol/client';
import { openClient } from '../mcp/support/client';
import { startWebServer } from '../standins/web-server';
import { expect, test } from './support/fixtures';

/** What an assistant keeps between the steps of OAuth. It registers no port, as Claude Code does not. */
function memoryProvider(redirectUrl) {
  const kept = {};
  const slot = (name, saver) => ({ [name]: () => kept[name], [saver]: (value) => void (kept[name] = value) });
  return {
    kept,
    redirectUrl,
    clientMetadata: {
      client_name: 'Test <b>assistant</b>',
      redirect_uris: ['http://127.0.0.1/callback'],
      token_endpoint_auth_method: 'none',
    },
    state: () => 'a state & more',
    redirectToAuthorization: (url) => void (kept.consentUrl = url),
    invalidateCredentials: () => void (kept.tokens = undefined),
    ...slot('clientInformation', 'saveClientInformation'),
    ...slot('tokens', 'saveTokens'),
    ...slot('codeVerifier', 'saveCodeVerifier'),
    ...slot('discoveryState', 'saveDiscoveryState'),
  };
}

let assistant;
const anyPath = new Proxy({}, { get: () => 'Back in the assistant.' });
test.beforeAll(async () => (assistant = await startWebServer(anyPath)));
test.afterAll(() => assistant.stop());

test('the official client connects with the set-up page’s address, through the consent page', async ({
  page,
  context,
  server,
}) => {
  const email = 'assistant-user@example.com';
  const api = await server.apiFor(email);
  const site = await api.post('/sites', { name: 'Shop', url: 'https://shop.example' });
  await api.post('/sites', { name: 'Private', url: 'https://private.example' });

  let address;
  await test.step('a browser on the endpoint gets configuration', async () => {
    await context.grantPermissions(['clipboard-read', 'clipboard-write']);
    await page.goto(`${server.url}/mcp?site=${site.id}&toolsets=sites`);
    await expect(page.locator('pre')).toContainText(
      `claude mcp add --transport http --scope user pagetide "${server.url}/mcp?site=`,
    );
    await page.getByLabel('Setup').check();
    await page.getByRole('button', { name: 'ChatGPT' }).click();
    await expect(page.getByText('is not a public HTTPS address')).toBeVisible();
    await page.getByRole('button', { name: 'VS Code' }).click();
    await page.getByRole('button', { name: 'Copy' }).click();
    address = JSON.parse(await page.evaluate(() => navigator.clipboard.readText())).servers.pagetide.url;
    expect(address).toBe(`${server.url}/mcp?site=${site.id}&toolsets=sites,setup`);
  });

  const authProvider = memoryProvider(`${assistant.url}/callback`);
  const { kept } = authProvider;
  const transport = (url = address) => new StreamableHTTPClientTransport(new URL(url), { authProvider });
  const statusWith = async (token, path = '/mcp', method = 'POST') =>
    (await fetch(`${server.url}${path}`, { method, headers: { authorization: `Bearer ${token}` } })).status;

  async function connect(decide) {
    const first = transport();
    await expect(new Client({ name: 'tests', version: '1' }).connect(first)).rejects.toThrow(UnauthorizedError);
    expect(kept.consentUrl.searchParams.get('resource')).toBe(address);
    await page.goto(kept.consentUrl.href);
    await decide();
    await page.getByRole('button', { name: 'Allow' }).click();
    await page.waitForURL(`${assistant.url}/callback?*`);
    const answer = new URL(page.url()).searchParams;
    expect(answer.get('state')).toBe('a state & more');
    await first.finishAuth(answer);
    return answer.get('code');
  }

  const code = await test.step('signing in by link leads back to consent', () =>
    connect(async () => {
      await page.getByLabel('Email address').fill(email);
      await page.getByRole('button', { name: 'Send me a sign-in link' }).click();
      await page.waitForURL(/sign-in\/sent/);
      await page.goto(server.output().split(`Sign-in link for ${email}:\n`)[1].split('\n')[0]);
      await expect(page.getByRole('heading')).toHaveText('Connect Test <b>assistant</b> to Pagetide?');
      await expect(page.getByText(assistant.host)).toBeVisible();
      await expect(page.getByText('Only the site Shop')).toBeVisible();
    }));

  await test.step('the token reads one site even at the bare address, and only by MCP', async () => {
    const mcp = await openClient(transport(`${server.url}/mcp`));
    expect((await mcp.call('list_sites')).sites.map(({ name }) => name)).toEqual(['Shop']);
    expect(mcp.names).not.toContain('update_action_status');
    expect(await statusWith(kept.tokens.access_token, '/api/v1/sites', 'GET')).toBe(401);
  });

  await test.step('the client refreshes by itself', async () => {
    const { refresh_token } = kept.tokens;
    kept.tokens.access_token = 'lost';
    await openClient(transport(), 'legacy');
    expect(kept.tokens.refresh_token).not.toBe(refresh_token);
  });

  await test.step('a reused code fails, and ends the connection', async () => {
    const { client_id } = kept.clientInformation;
    const body = new URLSearchParams({
      grant_type: 'authorization_code',
      client_id,
      code,
      code_verifier: kept.codeVerifier,
    });
    const reuse = await fetch(`${server.url}/oauth/token`, { method: 'POST', body });
    expect([reuse.status, (await reuse.json()).error]).toEqual([400, 'invalid_grant']);
    expect(await statusWith(kept.tokens.access_token)).toBe(401);
    kept.tokens = undefined;
  });

  await test.step('a wrong redirect goes nowhere, and cancelling tells the client', async () => {
    const wrong = new URL(kept.consentUrl);
    wrong.searchParams.set('redirect_uri', `${assistant.url}/elsewhere`);
    const response = await page.goto(wrong.href);
    expect(response.headers()['content-security-policy']).toContain("frame-ancestors 'none'");
    await expect(page.getByText('is not one that this app registered')).toBeVisible();
    await expect(page.getByRole('main').getByRole('link')).toHaveCount(0);
    await page.goto(kept.consentUrl.href);
    await page.getByRole('button', { name: 'Cancel' }).click();
    await page.waitForURL(/callback\?error=access_denied/);
    expect(assistant.requests.filter(({ path }) => path.includes('elsewhere'))).toEqual([]);
  });

  await test.step('a token with write access fails once it is revoked', async () => {
    await connect(() => page.getByLabel('Read and write').check());
    const mcp = await openClient(transport(`${server.url}/mcp`));
    expect(mcp.names).toContain('update_action_status');
    await page.goto(`${server.url}/workspace/apps`);
    await expect(page.getByRole('main').getByRole('listitem')).toContainText(/Read and write.*Only Shop.*Last used/);
    await page.getByRole('button', { name: 'Disconnect' }).click();
    await page.getByRole('button', { name: 'Disconnect this app' }).click();
    await expect(page.getByText('No apps are connected')).toBeVisible();
    expect(await statusWith(kept.tokens.access_token)).toBe(401);
    await expect(mcp.call('list_sites')).rejects.toThrow(UnauthorizedError);
  });
});
