import { expect, test, vi } from 'vitest';
import { keepSyncsFresh } from '@/lib/jobs/sync-job';
import { analyticsProperty, searchProperty } from '../../standins/google';
import { datesBetween, shift } from '../../standins/google/dates';
import { withDatabase } from '../../support/database';
import {
  analyticsOnly,
  both,
  connectedSite,
  query,
  searchOnly,
  storedDays,
  storedNotes,
  storedRows,
  storedTotals,
  withGoogle,
} from './support';

// The pace of requests is tested in workers.test.ts.
vi.mock('@/lib/data/sync/connections/pace');
// What follows a sync is tested in filter-data.test.ts.
vi.mock('@/lib/data/sync/filter-data/queue-filter-sync');

withDatabase({ worker: true });

test('every dataset adds up to the truth, through paging, withheld queries and expiring tokens', async () => {
  const search = searchProperty({ days: 3, pageCeiling: 8 });
  const analytics = analyticsProperty({ days: 3, pageCeiling: 20 });
  const google = await withGoogle({ search: [search], analytics: [analytics] });
  google.oauth.choices.accessUses = 12;
  const { site, backfill } = await connectedSite();
  await backfill({ ...both, ga4PropertyId: 'properties/1001' });

  const totals = await storedTotals(site);
  expect(totals).toEqual({ ...search.truth(), ...analytics.truth() });
  const breakdowns = (await storedRows(site)).filter(({ dataset }) => /Countries|Devices/.test(dataset));
  expect([...new Set(breakdowns.map(({ term }) => term))]).toEqual([
    'Germany',
    'United States',
    'Desktop',
    'Mobile',
    'Tablet',
  ]);
  expect(totals.searchQueries.clicks).toBeLessThan(totals.searchSite.clicks);
  expect(google.requests.filter(({ api }) => api === 'token').length).toBeGreaterThan(2);
});

test('16 months are covered newest first, and days without data cost no request but count as zero', async () => {
  const search = searchProperty({
    days: 600,
    hasData: (age) => [2, 3, 200, 470, 550].includes(age),
    spellsSnakeCase: true,
  });
  const google = await withGoogle({ search: [search] });
  const { site, backfill } = await connectedSite();
  await backfill(searchOnly);

  const back = (age) => shift(search.finalDay(), -age);
  expect(google.daysAsked()).toEqual([2, 3, 200, 470].map(back));
  for (const dataset of ['searchSite', 'searchQueryPages', 'searchCountries']) {
    expect(await storedDays(site, dataset)).toEqual(datesBetween(back(470), search.finalDay()));
  }
  expect(await storedTotals(site)).toEqual(search.truth());
});

test.each([
  ['Pacific/Kiritimati', true],
  ['Pacific/Pago_Pago', false],
])('GA4 ends on its last finished day in %s', async (timeZone, reportsTimeZone) => {
  const analytics = analyticsProperty({ timeZone, reportsTimeZone });
  await withGoogle({ analytics: [analytics] });
  const { site, backfill } = await connectedSite();
  await backfill(analyticsOnly);
  expect(await storedDays(site, 'analyticsPages')).toEqual(
    datesBetween(shift(analytics.finalDay(), -5), analytics.finalDay()),
  );
});

test('GA4 days that stay empty become zero only once they can no longer be late', async () => {
  const analytics = analyticsProperty({ days: 9, hasData: (age) => age > 5 });
  await withGoogle({ analytics: [analytics] });
  const { site, backfill } = await connectedSite();
  await backfill(analyticsOnly);
  expect((await storedDays(site, 'analyticsSite')).at(-1)).toBe(shift(analytics.finalDay(), -1));
});

test('GA4 views and landings keep their subdomain', async () => {
  await withGoogle({
    analytics: [analyticsProperty({ days: 1, hostOf: (page) => (page === 3 ? 'news.example.com' : '(not set)') })],
  });
  const { site, backfill } = await connectedSite();
  await backfill(analyticsOnly);
  const rows = await storedRows(site);
  const hostsOf = (wanted) =>
    rows.filter(({ path }) => path === wanted).map(({ dataset, host, term }) => [dataset, host, term]);
  expect(hostsOf('/blog/page-3')).toEqual([
    ['analyticsLandings', 'news.example.com', '(not set) / (not set)'],
    ['analyticsPages', 'news.example.com', null],
  ]);
  expect(hostsOf('/blog/page-6')[0]).toEqual(['analyticsLandings', 'example.com', 'chatgpt.com / ai-assistant']);
});

test('(other), thresholding and sampling become notes, and an undated (other) row is kept', async () => {
  const metadata = {
    subjectToThresholding: true,
    samplingMetadatas: [{ samplesReadCount: '1', samplingSpaceSize: '4' }],
  };
  const analytics = analyticsProperty({ days: 2, foldsIntoOther: true, metadata });
  await withGoogle({ analytics: [analytics] });
  const { site, backfill } = await connectedSite();
  await backfill(analyticsOnly);
  expect(await storedNotes(site, 'analyticsLandings')).toEqual(['other_row', 'sampled', 'thresholded']);
  expect(await storedTotals(site)).toEqual(analytics.truth());
});

test('a day at the 50,000-row cap is read to its end and noted', async () => {
  const search = searchProperty({ days: 1, rowsPerDay: 50_100 });
  await withGoogle({ search: [search] });
  const { site, backfill } = await connectedSite();
  await backfill(searchOnly);
  expect(
    await query(`select row_count from slices where site_key = $1 and dataset = 'searchQueryPages'`, site.key),
  ).toEqual([{ row_count: 50_000 }]);
  expect(await storedNotes(site, 'searchQueryPages')).toEqual(['capped']);
  expect(await storedNotes(site, 'searchPages')).toEqual([]);
});

test('a day at the 5,000-query cap is noted, and its other queries come from their pages', async () => {
  const search = searchProperty({ days: 1, rowsPerDay: 5200 });
  await withGoogle({ search: [search] });
  const { site, backfill } = await connectedSite();
  await backfill(searchOnly);
  expect(await storedNotes(site, 'searchQueries')).toEqual(['capped']);
  expect(await storedNotes(site, 'searchQueryPages')).toEqual([]);
  expect(await storedTotals(site)).toEqual(search.truth());
});

test('tied rows that move between pages are neither doubled nor, without a note, lost', async () => {
  const search = searchProperty({ days: 1, rowsPerDay: 40, pageCeiling: 25, reshuffles: 2 });
  await withGoogle({ search: [search] });
  const { site, backfill, sync } = await connectedSite();
  await backfill(searchOnly);
  expect(await storedTotals(site)).toEqual(search.truth());

  search.reshuffles = Infinity;
  await sync();
  expect((await storedTotals(site)).searchQueries.impressions).toBeLessThan(search.truth().searchQueries.impressions);
  expect(await storedNotes(site, 'searchQueries')).toEqual(['partial']);
});

test('the daily sync adds new days and re-pulls only those that may still change', async () => {
  const search = searchProperty({ days: 6, lag: 4 });
  const google = await withGoogle({ search: [search] });
  const { site, api, path, backfill } = await connectedSite();
  await backfill(searchOnly);
  await keepSyncsFresh();
  expect((await api.get(`${path}/sources`)).jobId).toBeNull();

  Object.assign(search, { lag: 3, extraClicks: 1 });
  google.requests.length = 0;
  await query(`update site_sources set queued_at = now() - interval '25 hours'`);
  await Promise.all([keepSyncsFresh(), keepSyncsFresh()]);
  const { result } = await api.finished(await api.get(`${path}/sources`));

  expect(google.daysAsked()).toEqual([0, -1, -2].map((days) => shift(search.finalDay(), days)));
  const restated = (await storedRows(site)).filter(({ dataset }) => dataset === 'searchSite').at(-3);
  expect(restated.figures.clicks).toBe(search.truth(restated.day, restated.day).searchSite.clicks);
  expect((await api.get(`${path}/jobs?kind=sync`)).data).toHaveLength(2);
  expect((await api.get(`/jobs/${result.analysisJobId}`)).kind).toBe('analysis');
  expect(await query('select name from pgboss.schedule')).toContainEqual({ name: 'keep-syncs-fresh' });
});

test('a range is pulled afresh, and one that Google no longer keeps erases nothing', async () => {
  const search = searchProperty();
  const google = await withGoogle({ search: [search] });
  const { site, write, backfill, sync } = await connectedSite();
  await backfill(searchOnly);
  await write('searchSite', [{ start: '2020-01-01', end: '2020-01-01', clicks: 7, impressions: 9 }], {
    origin: 'sync',
  });
  const before = await storedRows(site);
  google.requests.length = 0;

  const oldest = shift(search.finalDay(), -3);
  await sync({ start: '2019-01-01', end: oldest });
  expect(google.daysAsked()).toEqual([oldest]);
  expect(await storedRows(site)).toEqual(before);
});

test('another property replaces the old one’s days, but only once it has answered', async () => {
  const [old, next] = [
    searchProperty({ days: 3 }),
    searchProperty({ siteUrl: 'https://example.com/', days: 1, extraClicks: 5 }),
  ];
  const google = await withGoogle({ search: [old, next] });
  const { site, api, choose, backfill } = await connectedSite();
  await backfill(both);

  expect((await api.settled(await choose({ searchConsoleProperty: 'sc-domain:exampel.com' }))).status).toBe('failed');
  expect(await storedTotals(site)).toMatchObject(old.truth());
  await backfill({ searchConsoleProperty: next.siteUrl });
  expect(await storedTotals(site)).toEqual({ ...next.truth(), ...google.analytics[0].truth() });
});

test('stopping keeps the synced days unless asked, and imports either way', async () => {
  const google = await withGoogle();
  const { site, api, path, write, backfill } = await connectedSite();
  await backfill(analyticsOnly);
  await api.delete(`${path}/sources`);
  expect(await storedTotals(site)).toEqual(google.analytics[0].truth());
  expect((await api.request('POST', `${path}/syncs`)).body.error.message).toMatch(/no Google property/);

  await write('analyticsPages', [{ start: '2025-01-01', end: '2025-01-31', page: '/a', views: 3 }]);
  await api.delete(`${path}/sources?deleteData=true`);
  expect(await storedTotals(site)).toEqual({ analyticsPages: { views: 3 } });
  expect((await api.get(`${path}/sources`)).sources).toEqual([]);
});
