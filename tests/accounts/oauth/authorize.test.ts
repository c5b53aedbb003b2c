import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { localPath } from '@/lib/accounts/sign-in/page-path';
import { mcpUrl, publicUrl } from '@/lib/platform/settings';
import { matchesRedirect } from '@/lib/accounts/oauth/clients/redirect-uris';
import { decideConsent, describeConsent } from '@/lib/accounts/oauth/consent';
import { bearerChallenge } from '@/lib/accounts/oauth/metadata';
import { newAccount, newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { attempt, REDIRECT, register, send } from './support';

withDatabase();

const answerIn = ({ returnTo }) => Object.fromEntries(new URL(returnTo).searchParams);

describe('discovery', () => {
  it('follows the endpoint’s path, and leads from a 401 back to the address that was typed', async () => {
    vi.stubEnv('PAGETIDE_URL', 'https://seo.example');
    vi.stubEnv('PAGETIDE_MCP_PATH', '/assistants/mcp');
    const typed = 'https://seo.example/assistants/mcp?site=abc&toolsets=core,content';
    const headers = { host: 'forged.example' };
    const address = new URL(/resource_metadata="(.+?)"/.exec(bearerChallenge(new Request(typed, { headers })))[1]);
    const { body } = await send(address.pathname + address.search, { headers });
    expect(body).toMatchObject({ resource: typed, authorization_servers: [address.origin] });
    for (const name of ['oauth-protected-resource', 'oauth-authorization-server']) {
      const tails = ['', '/assistants/mcp', '/mcp'];
      const answers = await Promise.all(tails.map((tail) => send(`/.well-known/${name}${tail}`)));
      expect(answers.map(({ status }) => status)).toEqual([200, 200, 404]);
    }
  });

  it('takes localhost for 127.0.0.1', async () => {
    const { body } = await send('/.well-known/oauth-protected-resource', { headers: { host: 'localhost:3000' } });
    expect(body.resource).toBe('http://localhost:3000/mcp');
    const { query } = await attempt({ resource: body.resource });
    expect((await describeConsent((await newAccount()).actor, query)).appName).toBe('Assistant');
  });

  it.each(['/.well-known/oauth-protected-resource', '/oauth/register', '/oauth/token'])(
    'opens %s to browsers, unless MCP is off',
    async (path) => {
      const { status, headers } = await send(path, { method: 'OPTIONS' });
      expect([status, headers.get('access-control-allow-origin')]).toEqual([204, '*']);
      vi.stubEnv('PAGETIDE_MCP_PATH', 'off');
      expect((await send(path, { method: 'OPTIONS' })).status).toBe(404);
    },
  );
});

it.each([
  [REDIRECT, REDIRECT, true],
  [REDIRECT, `${REDIRECT}/`, false],
  [REDIRECT, `${REDIRECT}?a=1`, false],
  [REDIRECT, 'https://assistant.example:8443/callback', false],
  ['http://localhost/callback', 'http://localhost:52163/callback', true],
  ['http://127.0.0.1:33418/', 'http://127.0.0.1:60005/', true],
  ['http://[::1]/callback', 'http://[::1]:9/callback', true],
  ['http://localhost/callback', 'http://localhost:99999/callback', false],
  ['http://localhost/callback', 'http://localhost:1/other', false],
  ['http://localhost/callback', 'http://localhost:1@other.example/callback', false],
  ['http://localhost/callback', 'http://localhost.other.example/callback', false],
  ['cursor://anysphere.cursor-mcp/oauth/callback', 'cursor://anysphere.cursor-mcp/oauth/callback', true],
])('a client that registered %s returning to %s: %s', (registered, given, matches) => {
  expect(matchesRedirect([registered], given)).toBe(matches);
});

describe('consent', () => {
  it('answers with the state and the issuer, and keeps the client’s own query', async () => {
    const { actor } = await newAccount();
    const { client_id } = (await register({ redirect_uris: [`${REDIRECT}?tenant=a`] })).body;
    const { query } = await attempt({ client_id, redirect_uri: undefined, state: 'a b&c=é' });
    const decide = (allow) => decideConsent(actor, query, { allow, workspaceId: actor.workspaceId, scope: 'read' });
    const always = { tenant: 'a', state: 'a b&c=é', iss: publicUrl() };
    expect(answerIn(await decide(true))).toEqual({ ...always, code: expect.any(String) });
    expect(answerIn(await decide(false))).toEqual({ ...always, error: 'access_denied' });
  });

  it.each([
    [{ code_challenge: undefined }, 'invalid_request'],
    [{ code_challenge_method: undefined }, 'invalid_request'],
    [{ code_challenge_method: 'plain' }, 'invalid_request'],
    [{ response_type: 'token' }, 'unsupported_response_type'],
    [{ resource: 'https://elsewhere.example/mcp' }, 'invalid_target'],
    [{ resource: `${publicUrl()}/api/v1` }, 'invalid_target'],
  ])('tells the client what is wrong with %o', async (fields, error) => {
    const { actor } = await newAccount();
    const app = await attempt(fields);
    expect(answerIn(await describeConsent(actor, app.query))).toMatchObject({ error, iss: publicUrl() });
    await expect(app.approve(actor)).rejects.toThrow();
  });

  it('offers no way back to an address that is not the client’s', async () => {
    const { actor } = await newAccount();
    const queries = [
      (await attempt({ redirect_uri: 'https://other.example/callback' })).query,
      (await attempt({ client_id: 'un\0known' })).query,
      `${(await attempt()).query}&redirect_uri=https://other.example/callback`,
    ];
    for (const query of queries) {
      expect(await describeConsent(actor, query)).toEqual({ fault: expect.any(String) });
      expect(await decideConsent(actor, query, { allow: false })).toEqual({ fault: expect.any(String) });
    }
  });

  it('gives nothing of another workspace, and no more than was asked for', async () => {
    const [{ actor, site }, stranger] = [await newSite(), await newAccount()];
    const app = await attempt({ resource: `${mcpUrl()}?site=${site.id}`, scope: 'read offline_access' });
    expect((await describeConsent(stranger.actor, app.query)).fault).toMatch('cannot see');
    await expect(app.approve(stranger.actor)).rejects.toThrow('Site not found');
    await expect(app.approve({ ...stranger.actor, workspaceId: actor.workspaceId })).rejects.toThrow('Workspace not');
    for (const { query } of [app, await attempt({ resource: `${mcpUrl()}?site=example.com` })])
      expect((await describeConsent(actor, query)).workspaces).toMatchObject([{ siteName: 'Example' }]);
    expect((await app.exchange(await app.approve(actor, 'write'))).body.scope).toBe('read');
  });
});

it('returns from signing in only to a page of this server', () => {
  expect(localPath('/oauth/authorize?state=a%26b')).toBe('/oauth/authorize?state=a%26b');
  const piece = fc.constantFrom('/', '/', '\\', '.', '..', '\t', '\n', '@', '%2f', 'https:', 'other.example');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 6 }), (pieces) => {
      expect(new URL(localPath(`/${pieces.join('')}`), publicUrl()).origin).toBe(publicUrl());
    }),
    { numRuns: 2000 },
  );
});
