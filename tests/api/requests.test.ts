import { describe, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { handleApiRequest } from '@/lib/api/handle-request';
import { newAccount } from '../support/accounts';
import { withDatabase } from '../support/database';

withDatabase();

async function send(path, init) {
  const response = await handleApiRequest(new Request(`http://pagetide.test/api/v1${path}`, init), async () => null);
  return { status: response.status, ...(await response.json()) };
}

describe('REST', () => {
  it('takes a key in either header, until it is revoked', async () => {
    const { api, keyId, actor } = await newAccount();
    const byHeader = () => send('/workspace', { headers: { 'x-api-key': api.key } });
    expect(await byHeader()).toMatchObject({ status: 200, id: actor.workspaceId, plan: 'agency' });
    await api.delete(`/keys/${keyId}`);
    expect((await byHeader()).status).toBe(401);
  });

  it('stores keys hashed, never lists them, and lets no key make another', async () => {
    const { api } = await newAccount();
    const { rows } = await database().$client.query('select * from api_keys');
    expect(JSON.stringify([rows, await api.get('/keys')])).not.toContain(api.key.slice(10));
    expect((await api.request('POST', '/keys', { name: 'More', scope: 'write' })).status).toBe(403);
  });

  it.each([
    ['{"name": ', 400, 'not valid JSON'],
    ['[]', 400, 'JSON object'],
    ['{"url": "example.com"}', 400, 'name: is required'],
    ['{"name": "a\\u0000", "url": "example.com"}', 400, 'not text'],
    ['{"name": "A", "url": "javascript:alert(1)"}', 400, 'url: must be a web address'],
    [JSON.stringify({ name: 'x'.repeat(2 ** 20) }), 413, '1 MB'],
  ])('names what is wrong with body %#', async (body, status, cause) => {
    const { api } = await newAccount();
    const answer = await send('/sites', { method: 'POST', body, headers: { 'x-api-key': api.key } });
    expect(answer).toMatchObject({ status, error: { message: expect.stringContaining(cause) } });
    expect((await api.get('/sites')).data).toEqual([]);
  });

  it('pages through a list without skipping', async () => {
    const { api } = await newAccount();
    for (const name of 'abc') await api.post('/sites', { name, url: 'example.com' });
    const first = await api.get('/sites?limit=2');
    const second = await api.get(`/sites?limit=2&cursor=${first.nextCursor}`);
    expect([...first.data, ...second.data].map((site) => site.name)).toEqual(['a', 'b', 'c']);
    expect(second.nextCursor).toBeNull();
  });

  it('allows a key 1,200 requests a minute', async () => {
    const { api, keyId } = await newAccount();
    await api.get('/workspace');
    const change = (assignment) =>
      database().$client.query(`update rate_limits set ${assignment} where bucket = $1`, [`key:${keyId}`]);
    await change('count = 1199');
    expect((await api.request('GET', '/workspace')).status).toBe(200);
    const refused = await api.request('GET', '/workspace');
    expect(refused.status).toBe(429);
    expect(Number(refused.headers.get('retry-after'))).toBeGreaterThan(0);
    await change('resets_at = now()');
    expect((await api.request('GET', '/workspace')).status).toBe(200);
  });
});
