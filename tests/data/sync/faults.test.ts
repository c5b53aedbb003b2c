import { expect, test, vi } from 'vitest';
import { analyticsProperty, searchProperty } from '../../standins/google';
import { shift } from '../../standins/google/dates';
import { withDatabase } from '../../support/database';
import {
  analyticsOnly,
  both,
  connectedSite,
  consent,
  query,
  searchOnly,
  skipWait,
  storedDays,
  storedTotals,
  withGoogle,
} from './support';

// The pace of requests is tested in workers.test.ts.
vi.mock('@/lib/data/sync/connections/pace');
// What follows a sync is tested in filter-data.test.ts.
vi.mock('@/lib/data/sync/filter-data/queue-filter-sync');
// The pauses between attempts take a tenth of their time.
vi.mock('node:timers/promises', async (original) => {
  const timers = await original<typeof import('node:timers/promises')>();
  return { ...timers, setTimeout: (ms, ...rest) => timers.setTimeout(ms / 10, ...rest) };
});

withDatabase({ worker: true });

const oneDay = () => withGoogle({ search: [searchProperty({ days: 1 })], analytics: [analyticsProperty({ days: 1 })] });
const choiceFor = (endpoint) => (endpoint === 'report' ? analyticsOnly : searchOnly);
const minutesUntil = (time) => Math.round((Date.parse(time) - Date.now()) / 60_000);
const pacificClock = (time) => new Date(time).toLocaleTimeString('en-GB', { timeZone: 'America/Los_Angeles' });

test.each([
  [
    'search',
    'noAccess',
    'google_access_lost',
    /has no access to the Search Console property sc-domain:example.com. Ask an owner/,
  ],
  ['search', 'apiOff', 'google_api_disabled', /Search Console API is disabled.*enable it/],
  ['search', 'noScope', 'google_scope_missing', /Reconnect the account and tick Search Console/],
  ['report', 'ga4NoAccess', 'google_access_lost', /GA4 property 1001/],
  ['report', 'ga4ApiOff', 'google_api_disabled', /Analytics Data API is disabled/],
  ['report', 'ga4NoScope', 'google_scope_missing', /tick Google Analytics/],
  ['report', 'invalid', 'google_refused', /invalid argument/],
])('%s answering %s fails the job at once, with its own remedy', async (endpoint, fault, code, message) => {
  const google = await oneDay();
  const { api, path, choose } = await connectedSite();
  google.fail(endpoint, fault);
  const { error } = await api.settled(await choose(choiceFor(endpoint)));
  expect(error).toEqual({ code, message: expect.stringMatching(message) });
  expect((await api.get(`${path}/sources`)).sources[0].problem).toEqual(error);
  expect(google.requests.filter((request) => request.api === endpoint)).toHaveLength(1);
});

test.each([
  ['search', 'noAccess', 'User does not have sufficient permission for site'],
  ['search', 'noScope', 'insufficient authentication scopes'],
  ['search', 'loadQuota', 'load quota exceeded'],
  ['search', 'forbiddenPage', 'Your client does not have permission'],
  ['report', 'ga4Policy', "prohibited by organization's policy. (SECURITY_POLICY_VIOLATED)"],
])('a 403 of %s (%s) is quoted', async (endpoint, fault, said) => {
  const google = await oneDay();
  const { api, path, choose } = await connectedSite();
  google.fail(endpoint, fault);
  await choose(choiceFor(endpoint));
  const problemNow = async () => (await api.get(`${path}/sources`)).sources[0].problem;
  const { message } = await vi.waitUntil(problemNow, { timeout: 30_000 });
  expect(message.split('Google said: ')[1]).toContain(said);
});

test('trying again while a failed sync is still ending starts another', async () => {
  const google = await oneDay();
  const { site, api, path, choose } = await connectedSite();
  google.fail('search', 'noAccess', { times: 1 });
  const failed = await choose(searchOnly);
  await api.settled(failed);
  await query(`update jobs set status = 'running' where id = $1`, failed.jobId);
  const again = await api.post(`${path}/syncs`);
  expect(again).not.toEqual(failed);
  await api.finished(again);
  expect(await storedTotals(site)).toEqual(google.search[0].truth());
});

test('one source’s lost access does not stop the other', async () => {
  const google = await oneDay();
  const { site, api, choose } = await connectedSite();
  google.fail('search', 'noAccess');
  expect((await api.settled(await choose(both))).error.code).toBe('google_access_lost');
  expect(await storedTotals(site)).toEqual(google.analytics[0].truth());
});

test('invalid_grant is not retried, and reconnecting resumes the sync', async () => {
  const google = await oneDay();
  const { site, actor, api, path, choose, connectionId } = await connectedSite();
  google.oauth.endGrant();
  const { error } = await api.settled(await choose(both));
  expect(error).toMatchObject({ code: 'google_consent_expired', message: expect.stringMatching(/Reconnect.*7 days/) });
  expect((await api.get('/google/connections')).data[0].problem.code).toBe('google_consent_expired');
  google.requests.length = 0;
  await api.settled(await api.post(`${path}/syncs`));
  expect(google.requests).toEqual([]);

  expect(await consent(actor)).toMatchObject({ connectionId });
  await api.finished(await api.get(`${path}/sources`));
  expect(await storedTotals(site)).toEqual({ ...google.search[0].truth(), ...google.analytics[0].truth() });
  expect((await api.get('/google/connections')).data[0].problem).toBeNull();
});

test('passing faults are ridden out, and a page that is not JSON is never taken for an empty day', async () => {
  const google = await oneDay();
  const { site, backfill } = await connectedSite();
  const asking = (dimensions) => ({ times: 1, when: ({ body }) => body.dimensions.join() === dimensions });
  google.fail('search', 'burst', asking('query,page'));
  google.fail('search', 'proxyPage', asking('page'));
  google.fail('search', 'hangUp', asking('query'));
  google.fail('report', 'unavailable', { times: 1 });
  google.fail('report', 'ga4Concurrency', { times: 1 });
  google.oauth.accessTokens.clear();
  await backfill(both);
  expect(google.planned.map(({ times }) => times)).toEqual([0, 0, 0, 0, 0]);
  expect(await storedTotals(site)).toEqual({ ...google.search[0].truth(), ...google.analytics[0].truth() });
});

test('the load quota waits 15 minutes, then until midnight in California, while GA4 goes on', async () => {
  const google = await withGoogle({ search: [searchProperty({ days: 2 })] });
  const [search] = google.search;
  const { site, api, choose, waiting } = await connectedSite();
  google.fail('search', 'loadQuota', { when: ({ body }) => body.endDate === shift(search.finalDay(), -1) });
  const ticket = await choose(both);

  const first = await waiting(ticket);
  expect(minutesUntil(first.waitingUntil)).toBe(15);
  expect(first.message).toMatch(
    new RegExp(`quota is used up for now.* The sync waits until ${first.waitingUntil.slice(11, 16)} UTC`),
  );
  expect(await storedDays(site, 'searchSite')).toEqual([search.finalDay()]);
  expect(await storedTotals(site)).toMatchObject(google.analytics[0].truth());

  await skipWait(ticket);
  expect(pacificClock((await waiting(ticket)).waitingUntil)).toBe('00:05:00');
  google.heal();
  await skipWait(ticket);
  await api.finished(ticket);
  expect(await storedTotals(site)).toMatchObject(search.truth());
});

test('a lasting rate limit waits briefly, and does not count as a first load quota', async () => {
  const google = await oneDay();
  const { choose, waiting } = await connectedSite();
  google.fail('search', 'userRateLimit', { times: 4 });
  google.fail('search', 'loadQuota');
  const ticket = await choose(searchOnly);
  expect(minutesUntil((await waiting(ticket)).waitingUntil)).toBe(0);
  await skipWait(ticket);
  expect(minutesUntil((await waiting(ticket)).waitingUntil)).toBe(15);
});

test('GA4’s quotas wait, and asking for a sync tries again at once under the same job', async () => {
  const google = await oneDay();
  const { api, path, choose, waiting } = await connectedSite();
  google.fail('report', 'ga4HourlyQuota', { times: 1 });
  google.fail('report', 'ga4DailyQuota', { times: 1 });
  const ticket = await choose(analyticsOnly);
  expect(minutesUntil((await waiting(ticket)).waitingUntil)).toBe(20);
  expect(await api.post(`${path}/syncs`)).toEqual(ticket);
  expect(pacificClock((await waiting(ticket)).waitingUntil)).toBe('00:05:00');
  await api.post(`${path}/syncs`);
  expect((await api.settled(ticket)).status).toBe('done');
});

test('a network failure waits and says so, and fails once it has lasted', async () => {
  const google = await oneDay();
  const { api, choose, waiting } = await connectedSite();
  google.fail('search', 'hangUp');
  const ticket = await choose(searchOnly);
  for (const minutes of [0, 1, 5]) {
    const job = await waiting(ticket);
    expect([job.message.split(' (')[0], minutesUntil(job.waitingUntil)]).toEqual([
      'Google could not be reached',
      minutes,
    ]);
    await skipWait(ticket);
  }
  expect((await api.settled(ticket)).error.code).toBe('google_unreachable');
});

test('disconnecting ends a waiting sync', async () => {
  const google = await oneDay();
  const { api, choose, waiting, connectionId } = await connectedSite();
  google.fail('search', 'dailyLimit');
  const ticket = await choose(searchOnly);
  await waiting(ticket);
  await api.delete(`/google/connections/${connectionId}`);
  expect((await api.settled(ticket)).error.message).toMatch(/no longer connected/);
});
