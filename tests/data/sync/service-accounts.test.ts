import { beforeEach, expect, test, vi } from 'vitest';
import { newAccount, newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { dumpTables } from '../../support/dump';
import { analyticsOnly, both, query, storedTotals, withGoogle } from './support';

// The pace of requests is tested in workers.test.ts.
vi.mock('@/lib/data/sync/connections/pace');
// What follows a sync is tested in filter-data.test.ts.
vi.mock('@/lib/data/sync/filter-data/queue-filter-sync');

withDatabase({ worker: true });

beforeEach(() => query('delete from google_connections'));

const upload = (api, key) => api.request('POST', '/google/service-accounts', { key });
const connectionsOf = async (api) => (await api.get('/google/connections')).data;

async function siteWithKey(key) {
  const owner = await newSite();
  const { id: connectionId } = await owner.api.post('/google/service-accounts', { key });
  const choose = (properties) => owner.api.put(`${owner.path}/sources`, { connectionId, ...properties });
  return { ...owner, connectionId, choose };
}

test('a key syncs both products with no OAuth client and no consent screen, through expiring tokens', async () => {
  const google = await withGoogle();
  for (const name of ['GOOGLE_CLIENT_ID', 'GOOGLE_CLIENT_SECRET']) vi.stubEnv(name, '');
  google.oauth.choices.accessUses = 12;
  const key = google.oauth.createServiceKey();
  const { site, api, choose } = await siteWithKey(JSON.stringify(key));
  await api.finished(await choose(both));
  expect(await storedTotals(site)).toEqual({ ...google.search[0].truth(), ...google.analytics[0].truth() });
  expect(await connectionsOf(api)).toMatchObject([{ email: key.client_email, method: 'serviceAccount', siteCount: 1 }]);
  expect(google.requests.filter(({ api }) => api === 'token').length).toBeGreaterThan(1);
  expect(google.requests.map(({ api }) => api)).not.toContain('authorize');
});

test('the addresses inside a key file are ignored', async () => {
  const [other, google] = [await withGoogle(), await withGoogle()];
  const elsewhere = other.env.GOOGLE_BASE_URL;
  const addresses = { token_uri: `${elsewhere}/token`, auth_uri: `${elsewhere}/o/oauth2/v2/auth` };
  const { api, choose } = await siteWithKey({ ...google.oauth.createServiceKey(), ...addresses });
  google.oauth.accessTokens.clear();
  await api.finished(await choose(analyticsOnly));
  expect(other.requests).toEqual([]);
});

test('the key is stored sealed, is never shown, and goes with the connection', async () => {
  const google = await withGoogle();
  const key = google.oauth.createServiceKey();
  const { api, connectionId } = await siteWithKey(key);
  const seen = JSON.stringify([await dumpTables({}), await connectionsOf(api)]);
  expect(seen).toContain(key.client_email);
  for (const secret of [key.private_key.split('\n')[5], ...google.oauth.issued]) expect(seen).not.toContain(secret);

  expect(await api.delete(`/google/connections/${connectionId}`)).toEqual({ revoked: false, isKey: true });
  expect(await query('select id from google_connections')).toEqual([]);
});

test('one key never serves two workspaces', async () => {
  const { oauth } = await withGoogle();
  const key = oauth.createServiceKey();
  const [first, second] = [await newAccount(), await newAccount()];
  expect((await upload(first.api, key)).status).toBe(201);
  const refusal = await upload(second.api, { ...key, private_key_id: 'renamed' });
  expect([refusal.status, refusal.body.error.message]).toEqual([409, expect.stringMatching(/another workspace/)]);
  expect(await connectionsOf(second.api)).toEqual([]);
  expect((await upload(first.api, key)).status).toBe(201);
  expect((await upload(second.api, oauth.createServiceKey())).status).toBe(201);
});

test('a file that is no usable key is refused by name, and nothing is stored', async () => {
  const { oauth } = await withGoogle();
  const { api } = await newAccount();
  const [key, deleted] = [oauth.createServiceKey(), oauth.createServiceKey()];
  oauth.serviceKeys.delete(deleted.private_key_id);
  for (const [given, message] of [
    [undefined, /key/],
    ['not JSON', /not JSON/],
    [{ web: { client_id: 'a', client_secret: 'b' } }, /an OAuth client/],
    [{ ...key, type: 'external_account' }, /not a service account’s key/],
    [{ ...key, client_email: 'nobody' }, /client_email/],
    [{ ...key, private_key: key.private_key.slice(0, 400) }, /private_key/],
    [deleted, /Invalid JWT Signature/],
  ]) {
    const { status, body } = await upload(api, given);
    expect([status, body.error.message]).toEqual([400, expect.stringMatching(message)]);
  }
  expect(await connectionsOf(api)).toEqual([]);
});

test('a deleted key stops the sync, and a new one resumes it', async () => {
  const { oauth, analytics } = await withGoogle();
  const { site, api, path, choose, connectionId } = await siteWithKey(oauth.createServiceKey());
  oauth.serviceKeys.clear();
  oauth.accessTokens.clear();
  const { error } = await api.settled(await choose(analyticsOnly));
  expect(error).toEqual({ code: 'google_key_rejected', message: expect.stringMatching(/new key.*Invalid JWT/) });
  expect((await connectionsOf(api))[0].problem.code).toBe('google_key_rejected');

  expect((await upload(api, oauth.createServiceKey())).body).toMatchObject({ id: connectionId, problem: null });
  await api.finished(await api.get(`${path}/sources`));
  expect(await storedTotals(site)).toEqual(analytics[0].truth());
});

test('a wrong clock and a disabled API are named, and do not end the connection', async () => {
  const google = await withGoogle();
  const { api, path, choose } = await siteWithKey(google.oauth.createServiceKey());
  google.oauth.accessTokens.clear();
  google.oauth.choices.clockSkewSeconds = 7200;
  expect((await api.settled(await choose(analyticsOnly))).error.message).toMatch(/server’s clock/);
  google.oauth.choices.clockSkewSeconds = 0;
  google.fail('report', 'ga4ApiOff');
  const { error } = await api.settled(await api.post(`${path}/syncs`));
  expect(error.message).toMatch(/disabled in the service account’s Google Cloud project/);
  expect((await connectionsOf(api))[0].problem).toBeNull();
});
