import { expect, test, vi } from 'vitest';
import { database } from '@/db/connection';
import { loadAllSlices } from '@/lib/data/facts/load-slices';
import { analyticsProperty, searchProperty } from '../../standins/google';
import { datesBetween, shift } from '../../standins/google/dates';
import { filterSyncOf } from '../../support/filter-sync';
import { withDatabase } from '../../support/database';
import { readStored } from '../../support/stored-rows';
import {
  analyticsOnly,
  both,
  connectedSite,
  query,
  searchOnly,
  skipWait,
  storedDays,
  storedNotes,
  storedTotals,
  withGoogle,
} from './support';

// The pace of requests is tested in workers.test.ts.
vi.mock('@/lib/data/sync/connections/pace');

withDatabase({ worker: true });

const daysTo = (end, days) => ({ start: shift(end, 1 - days), end });
const codesOf = ({ notes }) => notes.map(({ code }) => code);
const read = ({ api, path }, name, fields) => api.get(`${path}/${name}?${new URLSearchParams(fields)}`);
const sumOf = (rows, field) => rows.reduce((sum, row) => sum + (row[field] ?? 0), 0);
const isSplit = ({ body }) => body.dimensions.includes('country') && body.dimensions.includes('device');
const typesAsked = (google) => [...new Set(google.requests.flatMap(({ body }) => body.type ?? []))].sort();
const filterDataOf = async ({ api, path }) => (await api.get(`${path}/sources`)).sources.map((each) => each.filterData);

async function rowsOf(site, dataset, searchType = dataset.startsWith('search') ? 'web' : null) {
  const all = await loadAllSlices(database(), site);
  const own = all.filter((slice) => slice.dataset === dataset && slice.searchType === searchType);
  return (await readStored(site, own)).map(({ figures, ...row }) => ({ ...row, ...figures }));
}

async function waitingFilterSync(owner) {
  const [{ id }] = (await read(owner, 'jobs', { kind: 'filter-sync' })).data;
  return { ...(await owner.waiting({ jobId: id })), jobId: id };
}

test('filters answer with Google’s figures, and the snapshot and unfiltered figures stay as they were', async () => {
  const search = searchProperty({ days: 6, pageCeiling: 40 });
  const analytics = analyticsProperty({ days: 6 });
  const google = await withGoogle({ search: [search], analytics: [analytics] });
  const owner = await connectedSite();
  google.fail('search', 'loadQuota', { times: 1, when: isSplit });
  const { result } = await owner.api.finished(await owner.choose(both));
  const paused = await waitingFilterSync(owner);
  await owner.api.finished({ jobId: result.analysisJobId });
  expect((await filterDataOf(owner))[0]).toMatchObject({ isPending: true, problem: { code: 'google_quota' } });
  await skipWait(paused);
  await owner.api.finished(paused);

  const days = daysTo(search.finalDay(), 6);
  expect((await filterDataOf(owner))[0]).toEqual({ period: days, isPending: false, problem: null });
  expect((await read(owner, 'report', { snapshot: 'latest' })).snapshot.isOutdated).toBe(false);
  expect(await storedTotals(owner.site)).toEqual({ ...search.truth(), ...analytics.truth() });
  for (const [dataset, like] of [
    ['searchSiteBySegment', 'searchSite'],
    ['searchPagesBySegment', 'searchQueries'],
    ['searchQueriesBySegment', 'searchQueries'],
    ['searchQueryPagesBySegment', 'searchQueries'],
  ])
    expect(sumOf(await rowsOf(owner.site, dataset), 'impressions'), dataset).toBe(search.truth()[like].impressions);

  const germanPhones = { country: 'DE', device: 'mobile' };
  const truth = search.truth(days.start, days.end, (cell) => cell.country === 'deu' && cell.device === 'MOBILE');
  const pages = await read(owner, 'pages', { ...days, ...germanPhones });
  expect((await read(owner, 'report', { ...days, ...germanPhones })).totals.clicks).toBe(truth.searchSite.clicks);
  expect(sumOf(pages.data, 'impressions')).toBe(truth.searchQueries.impressions);
  expect(codesOf(pages)).toContain('lower_bound');

  const visitDays = daysTo(analytics.finalDay(), 6);
  const isDirectInGermany = (cell) => cell.countryId === 'DE' && cell.sessionDefaultChannelGroup === 'Direct';
  const { sessions, views } = analytics.truth(visitDays.start, visitDays.end, isDirectInGermany).analyticsSite;
  const direct = { ...visitDays, country: 'DE', channel: 'Direct' };
  expect((await read(owner, 'report', direct)).totals.sessions).toBe(sessions);
  expect(sumOf((await read(owner, 'pages', direct)).data, 'views')).toBe(views);
  expect(sumOf(await rowsOf(owner.site, 'analyticsLandingsBySegment'), 'sessions')).toBe(
    analytics.truth().analyticsLandings.sessions,
  );
});

test('other types of search are kept apart, and those that a property lacks are asked for once a week', async () => {
  const search = searchProperty({ days: 2, otherTypes: { image: 5, discover: 7 } });
  const google = await withGoogle({ search: [search] });
  const owner = await connectedSite();
  await owner.backfill(searchOnly);
  expect((await filterSyncOf(owner)).status).toBe('done');

  const days = daysTo(search.finalDay(), 2);
  const truthOf = (type, keep) => search.truth(days.start, days.end, keep, type).searchSite;
  for (const searchType of ['web', 'image', 'discover']) {
    const totalsOf = async (more) => (await read(owner, 'report', { ...days, searchType, ...more })).totals;
    expect((await totalsOf({})).impressions).toBe(truthOf(searchType).impressions);
    expect((await totalsOf({ country: 'DE' })).impressions).toBe(
      truthOf(searchType, ({ country }) => country === 'deu').impressions,
    );
  }
  const feed = await read(owner, 'report', { ...days, searchType: 'discover', device: 'mobile' });
  expect(feed.totals.clicks).toBeNull();
  expect(await storedTotals(owner.site)).toEqual(search.truth());

  google.requests.length = 0;
  search.otherTypes.video = 3;
  await owner.sync();
  expect(typesAsked(google)).toEqual(['discover', 'image', 'web']);
  await query(`update jobs set payload = jsonb_set(payload, '{survey,at}', '"2000-01-01"') where payload ? 'survey'`);
  await owner.sync();
  expect(sumOf(await rowsOf(owner.site, 'searchPages', 'video'), 'impressions')).toBe(truthOf('video').impressions);
});

test('a site that was synced without them is filled in newest first, and then follows the days that are pulled again', async () => {
  const search = searchProperty({ days: 130, hasData: (age) => [0, 1, 60, 129].includes(age) });
  const google = await withGoogle({ search: [search] });
  const { site, backfill, sync } = await connectedSite();
  await backfill(searchOnly);
  await query(`delete from slices where site_key = $1 and split_by is not null`, site.key);
  const endsAsked = async () => {
    google.requests.length = 0;
    await sync();
    const ofTotals = google.requests.filter(({ api, body }) => api === 'search' && body.dimensions.at(-1) === 'device');
    return [...new Set(ofTotals.filter(isSplit).map(({ body }) => body.endDate))];
  };

  const back = (age) => shift(search.finalDay(), -age);
  expect(await endsAsked()).toEqual([0, 60, 129].map(back));
  expect(await storedDays(site, 'searchPagesBySegment')).toEqual(datesBetween(back(129), back(0)));
  search.extraClicks = 2;
  expect(await endsAsked()).toEqual([back(0)]);
  expect(sumOf(await rowsOf(site, 'searchSiteBySegment'), 'clicks')).toBe((await storedTotals(site)).searchSite.clicks);
});

test('a failure fails neither the sync nor the other source, and the next sync tries again', async () => {
  const google = await withGoogle({ search: [searchProperty({ days: 1, otherTypes: { image: 4 } })] });
  const owner = await connectedSite();
  google.fail('search', 'invalid', { when: (request) => request.body.type === 'web' && isSplit(request) });
  google.fail('report', 'ga4DailyQuota', {
    when: ({ body }) => body.dimensions.some(({ name }) => name === 'countryId'),
  });
  await owner.backfill(both);

  expect((await filterSyncOf(owner)).status).toBe('failed');
  const { sources, jobId } = await read(owner, 'sources', {});
  expect([jobId, ...sources.map(({ problem }) => problem)]).toEqual([null, null, null]);
  expect(sources.map(({ filterData }) => filterData.problem.code)).toEqual(['google_refused', 'google_quota']);
  expect(await rowsOf(owner.site, 'searchSiteBySegment', 'image')).not.toEqual([]);

  google.heal();
  await owner.sync();
  expect(await filterDataOf(owner)).toMatchObject(Array(2).fill({ period: expect.any(Object), problem: null }));
});

test('a load quota that lasts is left to the next sync, and a “pull once” token is kept until then', async () => {
  const google = await withGoogle({ search: [searchProperty({ days: 1 })] });
  const owner = await connectedSite({ pullOnce: true });
  google.fail('search', 'loadQuota', { when: isSplit });
  await owner.api.finished(await owner.choose(searchOnly));
  const paused = await waitingFilterSync(owner);
  expect((await owner.api.get('/google/connections')).data).toHaveLength(1);
  await skipWait(paused);
  expect((await owner.api.settled(paused)).error.code).toBe('google_quota');
  expect((await owner.api.get('/google/connections')).data).toEqual([]);
});

test('requests are narrowed to the site, and landings keep their host', async () => {
  const results = [
    { page: 'https://example.com/', country: 'deu', clicks: 2, impressions: 20 },
    { page: 'https://staff.example.com/', country: 'deu', clicks: 25, impressions: 100 },
  ];
  const visits = [
    { pages: ['https://example.com/'], sessions: 3, countryId: 'DE' },
    { pages: ['https://app.example.com/'], sessions: 5, countryId: 'DE' },
    { pages: ['https://app.example.com/'], sessions: 7, countryId: 'FR' },
    { pages: ['https://staff.example.com/'], sessions: 40, countryId: 'DE' },
  ];
  await withGoogle({
    search: [searchProperty({ results, days: 1, otherTypes: { image: 1 } })],
    analytics: [analyticsProperty({ visits, days: 1 })],
  });
  const { site, api, path, backfill, sync } = await connectedSite();
  await backfill(both);
  expect(sumOf(await rowsOf(site, 'searchSiteBySegment'), 'clicks')).toBe(27);
  await api.put(path, { excludedHosts: ['staff.example.com'] });
  await sync();

  expect(sumOf(await rowsOf(site, 'searchSiteBySegment'), 'clicks')).toBe(2);
  expect(sumOf(await rowsOf(site, 'searchSite', 'image'), 'clicks')).toBe(2);
  expect(sumOf(await rowsOf(site, 'analyticsSiteBySegment'), 'sessions')).toBe(15);
  const landings = await rowsOf(site, 'analyticsLandingsBySegment');
  expect(landings.map(({ host, sessions }) => [host, sessions]).sort()).toEqual([
    ['app.example.com', 5],
    ['app.example.com', 7],
    ['example.com', 3],
  ]);
});

test('queries at the cap are noted and filled in, and a large site’s query-and-page rows are not split', async () => {
  const search = searchProperty({ days: 1, rowsPerDay: 5100 });
  await withGoogle({ search: [search] });
  const { site, backfill, sync } = await connectedSite();
  await backfill(searchOnly);
  expect(await storedNotes(site, 'searchQueriesBySegment')).toEqual(['capped', 'lower_bound']);
  expect(sumOf(await rowsOf(site, 'searchQueriesBySegment'), 'impressions')).toBe(
    search.truth().searchQueries.impressions,
  );

  await query(`delete from slices where site_key = $1 and split_by is not null`, site.key);
  await query(
    `insert into slices (site_key, dataset, start, "end", origin, search_type, basis, row_count)
     values ($1, 'searchQueryPages', $2, $2, 'sync', 'web', 'whole', 30000)`,
    site.key,
    shift(search.finalDay(), -1),
  );
  await sync();
  expect(await storedDays(site, 'searchQueryPagesBySegment')).toEqual([]);
  expect(await rowsOf(site, 'searchQueriesBySegment')).toHaveLength(5000);
  expect(await storedNotes(site, 'searchQueriesBySegment')).toEqual(['capped', 'lower_bound']);
});

test('days that GA4 does not serve by segment stay unknown', async () => {
  const holdsBack = (dimensions) => (dimensions.includes('countryId') ? { emptyReason: 'Not now' } : undefined);
  const analytics = analyticsProperty({ days: 2, holdsBack });
  await withGoogle({ analytics: [analytics] });
  const { site, backfill, sync } = await connectedSite();
  await backfill(analyticsOnly);
  expect(await storedDays(site, 'analyticsSiteBySegment')).toEqual([]);
  analytics.holdsBack = () => undefined;
  await sync();
  expect(await storedDays(site, 'analyticsSiteBySegment')).toHaveLength(2);
});

test('another property takes the old one’s segments and types with it', async () => {
  const old = searchProperty({ days: 2, otherTypes: { news: 2 } });
  const next = searchProperty({ siteUrl: 'https://example.com/', days: 1 });
  await withGoogle({ search: [old, next] });
  const { site, backfill } = await connectedSite();
  await backfill(searchOnly);
  expect(await rowsOf(site, 'searchSite', 'news')).toHaveLength(2);
  await backfill({ searchConsoleProperty: next.siteUrl });
  expect(await storedDays(site, 'searchSiteBySegment')).toEqual([next.finalDay()]);
  expect(await rowsOf(site, 'searchSite', 'news')).toEqual([]);
});
