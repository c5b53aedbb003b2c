import { randomUUID } from 'node:crypto';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { connectTo, openClient } from '../mcp/support/client';
import { exclusions, isExcluded, runConformance } from '../mcp/support/conformance';
import { fill, startFixtures } from '../mcp/support/fixture';
import { restReader, sharedPart } from '../mcp/support/same-as-rest';
import { environment, program, startServer } from '../support/cli';
import { expect, test } from './support/fixtures';

// The build knew only /mcp, so every test here also shows that the path is read at run time.
const path = '/assistants/mcp';

let fixtures, server;

test.beforeAll(async () => {
  test.setTimeout(600_000);
  fixtures = await startFixtures();
  server = await startServer({ env: { ...fixtures.env, PAGETIDE_MCP_PATH: path } });
});

test.afterAll(async () => {
  await server.stop();
  await fixtures.stop();
});

const serverCard = async () => (await fetch(`${server.url}/.well-known/mcp/server-card.json`)).json();

async function furnishedSite(playwright, word) {
  const email = `${randomUUID()}@example.com`;
  const [api, browser] = [await server.apiFor(email), await playwright.request.newContext()];
  await browser.get(await server.signInLink(email));
  await browser.get(`${server.url}/api/google/connect`);
  await browser.dispose();
  const [{ id: connectionId }] = (await api.get('/google/connections')).data;
  return fixtures.furnish({ api, connectionId }, word);
}

function overStdio(key, generation, ...flags) {
  const env = environment({ PAGETIDE_URL: server.url, PAGETIDE_MCP_PATH: path, PAGETIDE_API_KEY: key });
  return openClient(
    new StdioClientTransport({ command: process.execPath, args: [program, 'mcp', ...flags], env }),
    generation,
  );
}

test('the official client calls every tool on both generations and over stdio, and gets REST’s figures', async ({
  playwright,
}) => {
  test.setTimeout(600_000);
  const url = `${server.url}${path}?toolsets=all`;
  const doors = {
    alder: (key) => connectTo(url, key, { generation: 'modern' }),
    birch: (key) => connectTo(url.replace('127.0.0.1', 'localhost'), key, { generation: 'legacy' }),
    cedar: (key) => overStdio(key, 'modern', '--toolsets', 'all'),
  };
  const versions = Object.entries(doors).map(async ([word, connect]) => {
    const site = await furnishedSite(playwright, word);
    const mcp = await connect(site.api.key);
    expect(mcp.names).toEqual((await serverCard()).tools.map(({ name }) => name));
    const examples = mcp.tools
      .toSorted((a, b) => Number(a.annotations.destructiveHint) - Number(b.annotations.destructiveHint))
      .flatMap(({ name, inputSchema }) => inputSchema.examples.map((example) => [name, example]));
    for (const [name, example] of examples) {
      const args = fill(example, site.values);
      const result = await mcp.call(name, args);
      if (result.jobId) await site.api.settled(result);
      const rest = await fixtures.sameAsRest[name]?.({ ...site, get: restReader(site) }, args, result);
      if (name in fixtures.sameAsRest)
        expect.soft(sharedPart(result, rest), `${name} (${word})`).toEqual(sharedPart(rest, result));
    }
    const version = mcp.client.getNegotiatedProtocolVersion();
    await mcp.client.close();
    return version;
  });
  expect(await Promise.all(versions)).toEqual(['2026-07-28', '2025-11-25', '2026-07-28']);
});

test('the conformance suite’s applicable scenarios pass', async () => {
  const api = await server.apiFor(`${randomUUID()}@example.com`);
  await api.post('/sites', { name: 'Example', url: 'example.com' });
  const runs = await Promise.all(
    ['2025-11-25', '2026-07-28'].map((revision) => runConformance(server.url + path, api.key, revision)),
  );
  const applicable = runs.map((checks) => checks.filter((check) => !isExcluded(check)));
  expect(applicable.flat().filter(({ status }) => status === 'FAILURE' || status === 'WARNING')).toEqual([]);
  const passed = applicable.map((checks) => checks.filter(({ status }) => status === 'SUCCESS'));
  expect(passed.map((checks) => [new Set(checks.map(({ scenario }) => scenario)).size, checks.length])).toEqual([
    [11, 23],
    [14, 71],
  ]);
  const idle = exclusions.filter(
    ([pattern]) => !runs.flat().some(({ scenario, id }) => pattern.test(scenario) || pattern.test(id)),
  );
  expect(idle).toEqual([]);
});

test('the endpoint has moved for clients, the card and an older client over stdio', async () => {
  const api = await server.apiFor(`${randomUUID()}@example.com`);
  const { id } = await api.post('/sites', { name: 'First', url: 'first.example' });
  await api.post('/sites', { name: 'Second', url: 'second.example' });
  const send = async (where, headers, body = '{}') =>
    (await fetch(server.url + where, { method: 'POST', headers, body })).status;
  const signed = { 'x-api-key': api.key };
  expect([
    await send('/mcp', signed),
    await send(path, {}),
    await send(path, { ...signed, origin: 'https://other.example' }),
  ]).toEqual([404, 401, 403]);
  expect(await send(path, signed, ' '.repeat(4 * 1024 * 1024 + 1))).toBe(413);
  expect((await serverCard()).transport.endpoint).toBe(server.url + path);

  const mcp = await overStdio(api.key, 'legacy', '--site', 'first.example');
  expect((await mcp.call('list_sites')).sites).toMatchObject([{ id }]);
  await mcp.client.close();
});
