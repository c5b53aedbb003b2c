import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, it, vi } from 'vitest';
import { mcpUrl, settings } from '@/lib/platform/settings';
import { handleMcpRequest } from '@/lib/mcp/handle-request';
import { allTools } from '@/lib/mcp/registry';
import { newAccount, newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { query } from '../data/sync/support';
import { mcpFor } from './support';

withDatabase();

let owner;
beforeAll(async () => void (owner = await newSite()));

const ping = { jsonrpc: '2.0', id: 1, method: 'ping' };

/** Straight to the handler: no socket is opened, whatever the address. */
async function post(message = ping, { path = '/mcp', key = owner.api.key, ...headers } = {}) {
  const response = await handleMcpRequest(
    new Request(`http://127.0.0.1:3000${path}`, {
      method: 'POST',
      body: typeof message === 'string' ? message : JSON.stringify(message),
      headers: {
        'content-type': 'application/json',
        accept: 'application/json, text/event-stream',
        ...(key && { authorization: `Bearer ${key}` }),
        ...headers,
      },
    }),
  );
  const text = await response.text();
  return {
    status: response.status,
    headers: response.headers,
    body: JSON.parse(/^data: (.*)/m.exec(text)?.[1] ?? text),
  };
}

it.each([
  ['*/*', 200],
  ['application/json, text/plain, */*', 200],
  ['application/json', 406],
])('answers Accept: %s with %i', async (accept, status) => {
  expect((await post(ping, { accept })).status).toBe(status);
});

it.each(['2024-11-05', '2025-03-26', '2025-06-18', '2025-11-25'])(
  'serves revision %s without a session',
  async (version) => {
    const params = { protocolVersion: version, capabilities: {}, clientInfo: { name: 'tests', version: '1' } };
    const handshake = await post({ ...ping, method: 'initialize', params });
    expect(handshake.body.result).toMatchObject({ protocolVersion: version, serverInfo: { name: 'pagetide' } });
    expect(handshake.headers.has('mcp-session-id')).toBe(false);
    const call = { ...ping, method: 'tools/call', params: { name: 'list_sites' } };
    const { result } = (await post(call, { 'mcp-protocol-version': version })).body;
    expect(JSON.parse(result.content[0].text).sites).toMatchObject([{ id: owner.site.id }]);
  },
);

it('keeps what the newest revision may cache private', async () => {
  const { client } = await mcpFor(owner);
  expect(client.getNegotiatedProtocolVersion()).toBe('2026-07-28');
  expect(await client.listResources()).toMatchObject({ cacheScope: 'private', ttlMs: 0 });
});

describe('access', () => {
  it('takes a key by either header', async () => {
    expect((await post()).status).toBe(200);
    expect((await post(ping, { key: null, 'x-api-key': owner.api.key })).status).toBe(200);
  });

  it('is 401 without a key, or with an unknown or revoked one', async () => {
    const other = await newAccount();
    await other.api.delete(`/keys/${other.keyId}`);
    for (const key of [null, 'pt_unknown', other.api.key]) {
      const { status, headers } = await post(ping, { key });
      expect([status, headers.get('www-authenticate')]).toEqual([401, expect.stringMatching(/^Bearer/)]);
    }
  });

  it.each([
    ['', { host: 'localhost:3000', origin: 'http://localhost:3000' }, 200],
    ['', { host: '127.0.0.1:3000', origin: 'http://localhost:3000' }, 200],
    ['', { host: '[::1]:3000' }, 200],
    ['', { host: 'other.example:3000' }, 403],
    ['', { host: 'other.example@localhost' }, 403],
    ['', { origin: 'http://other.example' }, 403],
    ['', { origin: 'http://localhost:4000' }, 403],
    ['', { origin: 'null' }, 403],
    ['', { origin: 'https://claude.ai' }, 200],
    ['', { origin: 'https://chatgpt.com' }, 200],
    ['', { origin: 'https://vscode.dev' }, 200],
    ['', { origin: 'vscode-file://vscode-app' }, 200],
    ['', { origin: 'https://claude.ai', host: 'other.example' }, 403],
    ['', { origin: 'http://claude.ai' }, 403],
    ['', { origin: 'https://claude.ai.other.example' }, 403],
    ['', { origin: 'https://pages.claude.ai' }, 403],
    ['', { origin: 'vscode-webview://any-extension' }, 403],
    ['https://pagetide.test', { host: 'pagetide.test', origin: 'https://pagetide.test' }, 200],
    ['https://pagetide.test', { host: '127.0.0.1:3000' }, 200],
    ['https://pagetide.test', { host: 'pagetide.test.other.example' }, 403],
    ['https://pagetide.test', { host: 'pagetide.test', origin: 'http://localhost' }, 403],
  ])('with PAGETIDE_URL "%s", %o is %i', async (url, headers, status) => {
    vi.stubEnv('PAGETIDE_URL', url);
    expect((await post(ping, headers)).status).toBe(status);
  });

  it('lets a host’s page ask first, and read the challenge, and no other page', async () => {
    const ask = (method, origin) =>
      handleMcpRequest(
        new Request(mcpUrl(), {
          method,
          headers: { origin, 'access-control-request-headers': 'authorization, mcp-method' },
        }),
      );
    const [preflight, challenge] = [
      await ask('OPTIONS', 'https://vscode.dev'),
      await ask('POST', 'https://vscode.dev'),
    ];
    expect([preflight.status, challenge.status]).toEqual([204, 401]);
    expect(preflight.headers.get('access-control-allow-headers')).toBe('authorization, mcp-method');
    expect(challenge.headers.get('access-control-expose-headers')).toContain('www-authenticate');
    for (const { headers } of [preflight, challenge]) {
      expect(headers.get('access-control-allow-origin')).toBe('https://vscode.dev');
      expect(headers.has('access-control-allow-credentials')).toBe(false);
    }
    const foreign = await ask('OPTIONS', 'https://other.example');
    expect([foreign.status, foreign.headers.get('access-control-allow-origin')]).toEqual([403, null]);
  });

  it('shares a key’s rate limit with REST, and counts each message of a batch', async () => {
    const { api, keyId } = await newAccount();
    await api.get('/sites');
    await query('update rate_limits set count = 1196 where bucket = $1', `key:${keyId}`);
    expect(
      (
        await post(
          [1, 2, 3, 4].map((id) => ({ ...ping, id })),
          { key: api.key },
        )
      ).status,
    ).toBe(200);
    const { status, headers } = await post(ping, { key: api.key });
    expect([status, Number(headers.get('retry-after')) > 0]).toEqual([429, true]);
    expect((await api.request('GET', '/sites')).status).toBe(429);
    expect((await post()).status).toBe(200);
  });
});

it('takes a body of up to 4 MB, and says what is wrong with others', async () => {
  const padded = (bytes) => JSON.stringify(ping).padEnd(bytes);
  expect((await post(padded(4 * 1024 * 1024))).status).toBe(200);
  expect(await post(padded(4 * 1024 * 1024 + 1))).toMatchObject({
    status: 413,
    body: { error: { message: expect.stringContaining('4 MB') } },
  });
  expect(await post('{"jsonrpc":')).toMatchObject({ status: 400, body: { error: { code: -32700 } } });
});

it('can be moved or switched off', async () => {
  vi.stubEnv('PAGETIDE_MCP_PATH', '/assistants/mcp');
  expect([(await post(ping, { path: '/assistants/mcp' })).status, (await post()).status]).toEqual([200, 404]);
  vi.stubEnv('PAGETIDE_MCP_PATH', 'off');
  expect((await post()).status).toBe(404);
  for (const path of ['mcp', '/mcp/', '/api/v1/mcp'])
    expect(() => settings({ PAGETIDE_MCP_PATH: path })).toThrow('PAGETIDE_MCP_PATH');
});

it('?toolsets= chooses the tools, and a refusal says how to get another', async () => {
  const namesFor = async (toolsets) => (await mcpFor(owner, { toolsets })).names;
  expect(await namesFor('all')).toHaveLength(allTools.length);
  expect(await namesFor('actions,google')).toEqual([
    'list_actions',
    'update_action_status',
    'get_search_analytics',
    'get_ga4_report',
    'compare_periods',
  ]);
  const both = await namesFor('default,visibility');
  expect(both.filter((name) => name === 'list_actions')).toHaveLength(1);

  const plain = await mcpFor(owner, { toolsets: null });
  expect(plain.names).toHaveLength(25);
  expect((await plain.fail('list_pages')).remedy).toContain('?toolsets=default,explore');
  await expect(plain.request('no_such_tool')).rejects.toMatchObject({ code: -32602 });
  expect(await post(ping, { path: '/mcp?toolsets=constructor' })).toMatchObject({
    status: 400,
    body: { error: { message: expect.stringContaining('performance') } },
  });
});

it('?site= makes the site optional, and never falls back to all sites', async () => {
  const account = await newSite();
  await account.api.post('/sites', { name: 'Second', url: 'second.example' });
  const [open, confined] = [await mcpFor(account), await mcpFor(account, { site: account.site.id })];
  const required = ({ tools }) => tools.find(({ name }) => name === 'get_cluster_performance').inputSchema.required;
  expect([required(open), required(confined)]).toEqual([['site_id'], undefined]);
  expect((await open.fail('get_site')).message).toMatch(/Several sites.*"Example".*"Second"/);
  expect((await confined.call('get_site')).id).toBe(account.site.id);
  expect(confined.names).not.toContain('create_site');

  const statusOf = async (site) => (await post(ping, { path: `/mcp?site=${site}` })).status;
  expect([await statusOf(account.site.id), await statusOf(randomUUID()), await statusOf('')]).toEqual([404, 404, 400]);
});
