import { beforeEach, expect, test, vi } from 'vitest';
import { keepSyncsFresh } from '@/lib/jobs/sync-job';
import { finishConsent } from '@/lib/data/sync/connections/consent';
import { newAccount } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import {
  analyticsOnly,
  both,
  connectedSite,
  consent,
  query,
  storedTotals,
  visitConsentScreen,
  withGoogle,
} from './support';

// The pace of requests is tested in workers.test.ts.
vi.mock('@/lib/data/sync/connections/pace');
// What follows a sync is tested in filter-data.test.ts.
vi.mock('@/lib/data/sync/filter-data/queue-filter-sync');

withDatabase({ worker: true });

// Every test connects the same Google account.
beforeEach(() => query('delete from google_connections'));

const connectionsOf = async (api) => (await api.get('/google/connections')).data;

test('consent is read-only and offline, and a workspace holds several accounts', async () => {
  const google = await withGoogle();
  const { actor, api } = await newAccount();
  await consent(actor);
  google.oauth.choices.email = 'second@example.com';
  await consent(actor);

  const asked = google.requests[0].query;
  expect(asked.get('access_type')).toBe('offline');
  expect(asked.get('scope').replaceAll('https://www.googleapis.com/auth/', '')).toBe(
    'openid email webmasters.readonly analytics.readonly',
  );
  expect((await connectionsOf(api)).map(({ email }) => email)).toEqual(['marketer@example.com', 'second@example.com']);
});

test('the user chooses the account, unless it is one that is being reconnected', async () => {
  const { oauth } = await withGoogle();
  const { actor, api } = await newAccount();
  oauth.choices.signedInAs = 'private@example.com';
  const { connectionId } = await consent(actor);
  oauth.choices.email = 'second@example.com';
  await consent(actor, { connectionId });
  expect((await connectionsOf(api)).map(({ email }) => email)).toEqual(['marketer@example.com']);
});

test('the state works once, for half an hour, and only in the browser that set out', async () => {
  await withGoogle();
  const [{ actor, api }, stranger] = [await newAccount(), await newAccount()];
  const back = await visitConsentScreen(actor);
  const refused = { error: 'state' };
  expect(await finishConsent(actor, { ...back, sessionToken: 'another browser' })).toEqual(refused);
  expect(await finishConsent(stranger.actor, back)).toEqual(refused);
  expect(await finishConsent(actor, { ...back, state: back.state.slice(0, -4) })).toEqual(refused);
  const clock = vi.spyOn(Date, 'now').mockReturnValue(Date.now() + 31 * 60_000);
  const late = await finishConsent(actor, back);
  clock.mockRestore();
  expect(late).toEqual(refused);
  expect(await connectionsOf(api)).toEqual([]);

  expect(await finishConsent(actor, back)).toHaveProperty('connectionId');
  expect(await finishConsent(actor, back)).toEqual(refused);
});

test('declining, unticking everything and a wrong client secret store nothing', async () => {
  const { oauth } = await withGoogle();
  const { actor, api } = await newAccount();
  oauth.choices.declines = true;
  expect((await consent(actor)).error).toBe('declined');
  Object.assign(oauth.choices, { declines: false, untick: ['readonly'] });
  expect((await consent(actor)).error).toBe('no_scope');
  vi.stubEnv('GOOGLE_CLIENT_SECRET', 'mistyped');
  expect((await consent(actor)).error).toBe('client');
  expect(await connectionsOf(api)).toEqual([]);
});

test.each([
  ['webmasters', 'ga4', 'ga4PropertyId'],
  ['analytics', 'searchConsole', 'searchConsoleProperty'],
])('without the %s scope, %s works alone', async (unticked, kind, field) => {
  const google = await withGoogle();
  google.oauth.choices.untick = [unticked];
  const { site, api, path, connectionId, backfill } = await connectedSite();
  const listed = await api.get(`/google/connections/${connectionId}/properties`);
  expect(listed[kind]).toMatchObject({ properties: [{}], problem: null });
  expect(listed[kind === 'ga4' ? 'searchConsole' : 'ga4'].problem.code).toBe('google_scope_missing');

  const refusal = await api.request('PUT', `${path}/sources`, { connectionId, ...both });
  expect([refusal.status, refusal.body.error.code]).toEqual([400, 'google_scope_missing']);
  expect((await api.get(`${path}/sources`)).sources).toEqual([]);
  await backfill({ [field]: both[field] });
  expect(await storedTotals(site)).toEqual((kind === 'ga4' ? google.analytics : google.search)[0].truth());
});

test('reconnecting replaces the tokens, but never with a missing one', async () => {
  const { oauth, requests } = await withGoogle();
  const { actor, api, connectionId } = await connectedSite();
  async function refreshTokenInUse() {
    oauth.accessTokens.clear();
    await api.get(`/google/connections/${connectionId}/properties`);
    return requests.findLast((request) => request.api === 'token').body.get('refresh_token');
  }
  await consent(actor);
  const [, second] = oauth.refreshTokens.keys();
  expect(await refreshTokenInUse()).toBe(second);
  oauth.choices.sendsRefreshToken = false;
  await consent(actor);
  expect(await refreshTokenInUse()).toBe(second);
  expect(await connectionsOf(api)).toHaveLength(1);
});

test('no token reaches the database, the log or a response', async () => {
  const google = await withGoogle();
  const logs = ['log', 'warn', 'error'].map((level) => vi.spyOn(console, level));
  const { api, path, connectionId, choose } = await connectedSite();
  google.oauth.accessTokens.clear();
  google.fail('search', 'noAccess');
  google.fail('revoke', 'hangUp');
  const seen = [await api.settled(await choose(both))];
  for (const route of ['/google/connections', `/google/connections/${connectionId}/properties`, `${path}/sources`])
    seen.push(await api.get(route));
  for (const table of ['google_connections', 'site_sources', 'jobs', 'pgboss.job', 'rate_limits'])
    seen.push(await query(`select * from ${table}`));
  expect(await api.delete(`/google/connections/${connectionId}`)).toEqual({ revoked: false });

  const everything = JSON.stringify([seen, logs.map((log) => log.mock.calls.join())]);
  expect(google.oauth.issued.length).toBeGreaterThan(3);
  expect(google.oauth.issued.filter((token) => everything.includes(token))).toEqual([]);
});

test('tokens sealed under another secret ask for new consent', async () => {
  await withGoogle();
  const { api, choose } = await connectedSite();
  vi.stubEnv('PAGETIDE_SECRET', 'another secret, just as long as the first one');
  expect((await api.settled(await choose(both))).error.code).toBe('google_consent_expired');
});

test('disconnecting revokes the token and keeps the data', async () => {
  const google = await withGoogle();
  const { site, api, path, connectionId, backfill } = await connectedSite();
  await backfill(analyticsOnly);
  expect(await api.delete(`/google/connections/${connectionId}`)).toEqual({ revoked: true });
  expect(google.oauth.refreshTokens.size).toBe(0);
  expect(await connectionsOf(api)).toEqual([]);
  expect((await api.get(`${path}/sources`)).sources).toMatchObject([{ connection: null, period: {} }]);
  expect(await storedTotals(site)).toEqual(google.analytics[0].truth());
});

test('disconnecting leaves another workspace’s access to the same account in place', async () => {
  const google = await withGoogle();
  const [first, second] = [await connectedSite(), await connectedSite()];
  const disconnect = ({ api, connectionId }) => api.delete(`/google/connections/${connectionId}`);
  expect(await disconnect(first)).toEqual({ revoked: false, isStillUsed: true });
  expect(await connectionsOf(first.api)).toEqual([]);
  await second.backfill(analyticsOnly);
  expect(await storedTotals(second.site)).toEqual(google.analytics[0].truth());
  expect(await disconnect(second)).toEqual({ revoked: true });
});

test('“pull once” forgets the token when its last site is done', async () => {
  const google = await withGoogle();
  const { site, api, connectionId, choose, waiting } = await connectedSite({ pullOnce: true });
  await keepSyncsFresh();
  const other = await api.post('/sites', { name: 'Other', url: 'example.org' });
  google.fail('report', 'ga4HourlyQuota', { times: 1 });
  const ticket = await choose(analyticsOnly);
  await waiting(ticket);
  await api.finished(await api.put(`/sites/${other.id}/sources`, { connectionId, ...analyticsOnly }));
  expect(await connectionsOf(api)).toHaveLength(1);

  await api.finished(await api.post(`/sites/${site.id}/syncs`));
  expect(await connectionsOf(api)).toEqual([]);
  expect(google.oauth.refreshTokens.size).toBe(0);
  expect(await storedTotals(site)).toEqual(google.analytics[0].truth());
});

test('a “pull once” token that is never used is forgotten after a day', async () => {
  const { oauth } = await withGoogle();
  const { api } = await connectedSite({ pullOnce: true });
  await query(`update google_connections set consented_at = now() - interval '25 hours'`);
  await keepSyncsFresh();
  expect(await connectionsOf(api)).toEqual([]);
  expect(oauth.refreshTokens.size).toBe(0);
});
