import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { request } from 'node:http';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, test } from '@playwright/test';
import { openEmbeddedPostgres } from '@/lib/operations/runtime/embedded-postgres';
import { apiClient } from '../support/api-client';
import { pagetide, startPagetide } from '../support/cli';
import { searchConsoleZip, uploadForm } from '../support/export-files';

const logOf = ({ output }) =>
  output()
    .split('\n')
    .filter((line) => line.startsWith('{'))
    .map((line) => JSON.parse(line));

test('web and worker run apart, log under one request id without secrets, and stop gracefully', async () => {
  const dataDir = mkdtempSync(path.join(tmpdir(), 'pagetide-apart-'));
  const postgres = await openEmbeddedPostgres(dataDir);
  const env = { DATABASE_URL: postgres.url, PAGETIDE_DATA_DIR: dataDir, PAGETIDE_LOG_LEVEL: 'debug' };
  const ready = /Pagetide is ready at (\S+)\n/;
  const web = await startPagetide(['serve', '--port', '0', '--no-worker'], ready, env);
  let worker;
  try {
    const url = ready.exec(web.output())[1];
    const printed = async (...args) => (await pagetide([...args, '--email', 'a@example.com'], env)).stdout.trim();
    const [key, link] = [await printed('key', 'create'), await printed('login')];
    const api = apiClient(fetch, url, key);
    const site = `/sites/${(await api.post('/sites', { name: 'Example', url: 'example.com' })).id}`;
    const upload = await api.request('POST', `${site}/imports`, uploadForm([searchConsoleZip()]));
    const [requestId, { jobId }] = [upload.headers.get('x-request-id'), upload.body];
    expect((await pagetide(['doctor'], env)).stdout).toMatch(/failed +Worker[^]*ok +Public address/);
    expect((await api.get(`/jobs/${jobId}`)).status).toBe('queued');

    worker = await startPagetide(['worker'], /waiting for jobs/, env);
    await api.finished({ jobId });
    await expect
      .poll(() => logOf(worker))
      .toContainEqual(expect.objectContaining({ msg: 'Job done', jobId, requestId }));
    expect(logOf(web)).toContainEqual(expect.objectContaining({ requestId, method: 'POST', status: 202 }));
    const page = await fetch(`${url}/sign-in`, { headers: { 'x-request-id': 'from-the-proxy' } });
    expect(page.headers.get('x-request-id')).toBe('from-the-proxy');

    await api.finished(await api.post(`${site}/analyses`));
    const share = (await api.post(`${site}/shares`)).url;
    await (await fetch(share)).text();
    await fetch(link, { redirect: 'manual' });

    expect(await worker.signal('SIGTERM')).toBe(0);

    const headers = { authorization: `Bearer ${key}`, 'content-type': 'application/json', expect: '100-continue' };
    const inFlight = request(`${url}/api/v1/sites`, { method: 'POST', headers });
    await once(inFlight, 'continue');
    inFlight.write('{"name": "Sent during the stop",');
    const exited = web.signal('SIGTERM');
    await expect.poll(web.output).toContain('The web server is stopping.');
    const [response] = await once(inFlight.end('"url": "late.example"}'), 'response');
    expect([response.statusCode, response.resume().headers.connection]).toEqual([201, 'close']);
    expect(await exited).toBe(0);

    const output = web.output() + worker.output();
    expect(logOf(web).map((line) => line.path)).toEqual(
      expect.arrayContaining(['/share/[redacted]', '/api/auth/callback/email']),
    );
    const secrets = [
      key,
      share.split('/').at(-1),
      new URL(link).searchParams.get('token'),
      new URL(postgres.url).password,
    ];
    expect(secrets.filter((secret) => output.includes(secret))).toEqual([]);
  } finally {
    await Promise.all([web.signal('SIGTERM'), worker?.signal('SIGTERM')]);
    await postgres.release();
    rmSync(dataDir, { recursive: true });
  }
});
