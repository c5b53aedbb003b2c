import { execFile } from 'node:child_process';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { checkUpstream } from '@/lib/mcp/stdio/bridge';
import { startWebServer } from '../standins/web-server';
import { environment, program } from '../support/cli';

// No database here: the bridge needs none. tests/e2e/mcp.spec.ts runs it against the real endpoint.

const json = (response, status, body) =>
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
const refusing = (status, message) => (response) =>
  json(response, status, { jsonrpc: '2.0', id: null, error: { code: -32000, message } });

let web;
afterAll(() => web.stop());
beforeAll(async () => {
  web = await startWebServer({
    '/revoked': refusing(401, 'Unknown.'),
    '/confined': refusing(404, 'Site not found.'),
    '/down': (response) => response.writeHead(502).end('<h1>Bad gateway</h1>'),
    '/hangs-up': (response) => response.destroy(),
    '/blog': '<h1>Hello</h1>',
    '/mcp?site=shop'(response, body) {
      const { id, method } = JSON.parse(body);
      if (method === 'too/fast') return refusing(429, 'Try again in 9 seconds.')(response);
      if (method === 'cut/off') return response.writeHead(200, { 'content-type': 'text/event-stream' }).end();
      if (method !== 'never/ends')
        setTimeout(() => json(response, 200, { jsonrpc: '2.0', id, result: { method } }), 50);
    },
  });
});

function bridge(env, input = '') {
  return new Promise((resolve) => {
    const done = (error, stdout, stderr) => resolve({ status: error?.code ?? 0, stdout, stderr });
    execFile(process.execPath, [program, 'mcp', '--site', 'shop'], { env: environment(env) }, done).stdin.end(input);
  });
}

it.each([
  ['/revoked', 'does not accept PAGETIDE_API_KEY'],
  ['/confined', 'refused: Site not found.'],
  ['/absent', 'There is no MCP endpoint'],
  ['/down', 'an error (502)'],
  ['/hangs-up', 'could not be reached'],
  ['/blog', 'did not answer as an MCP endpoint does'],
])('says at the start what is wrong with %s', async (path, cause) => {
  await expect(checkUpstream({ url: new URL(web.url + path), key: 'pt_key' })).rejects.toThrow(cause);
});

it('exits 1 with the cause alone where a setting is missing', async () => {
  const stderr = expect.stringMatching(/^Set PAGETIDE_API_KEY.*\n$/);
  expect(await bridge({ PAGETIDE_URL: web.url, PAGETIDE_API_KEY: '' })).toEqual({ status: 1, stdout: '', stderr });
});

it('answers every request that was not cancelled, even after its input has ended', async () => {
  const requests = ['slow/one', 'too/fast', 'cut/off', 'never/ends'].map((method, id) => ({ id, method }));
  const lines = [...requests, { method: 'notifications/cancelled', params: { requestId: 3 } }].map((message) =>
    JSON.stringify({ jsonrpc: '2.0', ...message }),
  );
  const { status, stdout } = await bridge(
    { PAGETIDE_URL: `${web.url}/`, PAGETIDE_API_KEY: 'pt_key' },
    `not JSON\n${lines.join('\n')}\n`,
  );
  const answers = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect([status, answers.sort((a, b) => a.id - b.id)]).toMatchObject([
    0,
    [
      { id: 0, result: { method: 'slow/one' } },
      { id: 1, error: { code: -32000, message: expect.stringContaining('9 seconds') } },
      { id: 2, error: { message: expect.stringContaining('ended before it answered') } },
    ],
  ]);
  expect(web.requests.at(-1).headers.authorization).toBe('Bearer pt_key');
});
