import { describe, expect, test, vi } from 'vitest';
import { keepSyncsFresh } from '@/lib/jobs/sync-job';
import { analyticsProperty, searchProperty } from '../../standins/google';
import { shift } from '../../standins/google/dates';
import { withDatabase } from '../../support/database';
import { analyticsOnly, connectedSite, query, storedRows, storedTotals, withGoogle } from './support';

// The pace of requests is tested in workers.test.ts.
vi.mock('@/lib/data/sync/connections/pace');
// What follows a sync is tested in filter-data.test.ts.
vi.mock('@/lib/data/sync/filter-data/queue-filter-sync');

withDatabase({ worker: true });

const codesOf = ({ notes }) => notes.map(({ code }) => code);
const noteOf = ({ notes }, wanted) => notes.find(({ code }) => code === wanted)?.message;
const daysTo = (end, days) => ({ start: shift(end, 1 - days), end });

/** A site at `url`, synced from properties that show the same on each of their days. */
async function syncedSite(url, { results, visits, siteUrl = 'sc-domain:example.com', days = 1 }) {
  const search = searchProperty({ siteUrl, results, days });
  const analytics = analyticsProperty({ visits, days });
  const google = await withGoogle({ search: [search], analytics: [analytics] });
  const owner = await connectedSite({}, { url });
  await owner.backfill({ ...(results && { searchConsoleProperty: siteUrl }), ...(visits && analyticsOnly) });
  const [searchDays, visitDays] = [daysTo(search.finalDay(), days), daysTo(analytics.finalDay(), days)];
  const read = (name, fields) => owner.api.get(`${owner.path}/${name}?${new URLSearchParams(fields)}`);
  return { ...owner, google, search, analytics, searchDays, visitDays, read };
}

/** `[sessions, engaged sessions, key events]` by landing page. */
async function landingsOf(site) {
  const sums = {};
  for (const { dataset, host, path, figures } of await storedRows(site)) {
    if (dataset !== 'analyticsLandings') continue;
    const before = sums[host ? host + path : 'no page'];
    sums[host ? host + path : 'no page'] = ['sessions', 'engagedSessions', 'keyEvents'].map((name, at) =>
      figures[name] === undefined ? null : figures[name] + (before?.[at] ?? 0),
    );
  }
  return sums;
}

const wholeDomain = {
  siteUrl: 'sc-domain:example.org',
  results: [
    { page: 'https://blog.example.org/post', query: 'own', clicks: 2, impressions: 20 },
    { page: 'https://www.example.org/', query: 'other', clicks: 25, impressions: 100 },
    { page: 'https://myblog.example.org/post', query: 'other', clicks: 5, impressions: 100 },
  ],
  visits: [
    { pages: ['https://blog.example.org/post'], sessions: 3 },
    { pages: ['https://www.example.org/'], sessions: 40 },
  ],
};

describe('a site inside a wider property', () => {
  test('a subdomain gets its own 14 clicks and 21 sessions of 224 and 301, and the rest is counted', async () => {
    const { site, read, searchDays, visitDays } = await syncedSite('blog.example.org', { ...wholeDomain, days: 7 });
    const [search, visits] = [await read('report', searchDays), await read('report', visitDays)];
    expect([search.totals.clicks, visits.totals.sessions]).toEqual([14, 21]);
    expect(noteOf(search, 'left_out')).toMatch(/210 clicks/);
    expect(noteOf(visits, 'left_out')).toMatch(/280 sessions/);
    expect(codesOf(search)).toContain('counted_by_page');
    const totals = await storedTotals(site);
    for (const dataset of ['searchPages', 'searchQueries', 'searchQueryPages', 'searchDevices', 'searchCountries'])
      expect([dataset, totals[dataset].clicks]).toEqual([dataset, 14]);
  });

  test('live reports are narrowed too', async () => {
    const { read, searchDays, visitDays } = await syncedSite('blog.example.org', wholeDomain);
    const askSearch = () => read('search-analytics', { ...searchDays, dimensions: 'device,query' });
    const search = await askSearch();
    expect([search.source, search.totals.clicks, search.data.length]).toEqual(['google', 2, 1]);
    expect(noteOf(search, 'counted_by_page')).toContain('blog.example.org');
    const visits = await read('ga4-report', { ...visitDays, metrics: 'sessions', dimensions: 'hostName' });
    expect([visits.source, visits.data]).toEqual(['google', [{ hostName: 'blog.example.org', sessions: 3 }]]);
    expect(noteOf(visits, 'left_out')).toMatch(/40 sessions/);

    // Before any sync has followed, and with the narrower answer still cached.
    await query(`update sites set included_hosts = '{myblog.example.org}' where host = 'blog.example.org'`);
    expect((await askSearch()).totals.clicks).toBe(7);
  });

  test('a folder gets what lies in it, however Google spells it', async () => {
    const pages = ['/b%C3%BCcher', '/b%c3%bccher/a', '/Bücher/b?p=1', '/b%C3%BCcherei', '/en/b%C3%BCcher/a'];
    const { site, read, visitDays } = await syncedSite('example.com/bücher/', {
      results: pages.map((path, at) => ({ page: `https://www.example.com${path}`, clicks: 2 ** at, impressions: 50 })),
      visits: [
        { pages: ['https://example.com/bücher/a'], sessions: 5, keyEvents: 1 },
        { pages: ['https://example.com/', 'https://example.com/bücher/'], sessions: 2 },
        { pages: ['https://example.com/bücherei'], sessions: 30 },
      ],
    });
    expect(await storedTotals(site)).toMatchObject({
      searchSite: { clicks: 7 },
      analyticsSite: { sessions: 7, views: 7 },
    });
    expect(await landingsOf(site)).toEqual({ 'example.com/bücher/a': [5, 5, 1], 'no page': [2, 2, 0] });
    expect(noteOf(await read('report', visitDays), 'left_out')).toMatch(/32 views.*the rest of example.com/);
  });

  const twoResults = [
    { page: 'https://example.com/', clicks: 300, impressions: 1000 },
    { page: 'https://shop.example.com/', clicks: 100, impressions: 1000, isSecondResult: true },
  ];

  test.each([
    ['nothing else', [], { clicks: 400, impressions: 1000 }],
    ['a trace of a preview', [{ clicks: 0, impressions: 1 }], { clicks: 400, impressions: 1001 }],
    ['an indexed preview', [{ clicks: 50, impressions: 500 }], { clicks: 400, impressions: 2000 }],
  ])('with %s in the property, totals are counted by page only if they must be', async (_name, strays, totals) => {
    const results = [...twoResults, ...strays.map((each) => ({ ...each, page: 'https://staging.example.com/' }))];
    const { site, read, searchDays } = await syncedSite('example.com', { results });
    expect((await storedTotals(site)).searchSite).toMatchObject(totals);
    expect(codesOf(await read('report', searchDays)).includes('counted_by_page')).toBe(totals.impressions === 2000);
  });

  test('a property that was chosen although it is all of another domain counts as the site’s', async () => {
    const { site, api, path } = await syncedSite('example.net', {
      results: twoResults,
      visits: [
        { pages: ['https://example.com/'], sessions: 9 },
        { pages: ['http://localhost/'], sessions: 20 },
      ],
    });
    expect(await storedTotals(site)).toMatchObject({ searchSite: { clicks: 400 }, analyticsSite: { sessions: 9 } });
    expect(await query('select included_hosts as hosts from sites where id = $1', site.id)).toEqual([
      { hosts: ['example.com', 'shop.example.com'] },
    ]);
    expect((await api.get(`${path}/sources`)).sources.map(({ outdated }) => outdated)).toEqual([null, null]);
  });
});

describe('GA4 landings', () => {
  test('/pricing keeps its 70 sessions and 14 key events beside 210 bounces on localhost', async () => {
    const { site, read, visitDays } = await syncedSite('example.com', {
      days: 7,
      visits: [
        { pages: ['https://example.com/pricing'], sessions: 10, keyEvents: 2 },
        { pages: ['http://localhost:3000/pricing'], sessions: 30, engaged: 0 },
        { pages: ['https://example-com.translate.goog/pricing'], sessions: 1, engaged: 0 },
        { pages: ['https://site-git-fix.vercel.app/pricing'], sessions: 1, engaged: 0 },
      ],
    });
    expect(await landingsOf(site)).toEqual({ 'example.com/pricing': [70, 70, 14] });
    const report = await read('report', visitDays);
    expect(report.totals).toMatchObject({ sessions: 70, keyEvents: 14, bounceRate: 0 });
    expect(noteOf(report, 'left_out')).toMatch(/224 sessions on localhost/);
  });

  test('the home page keeps its 140 landings and 28 key events beside the app’s 175', async () => {
    const { site, read, visitDays } = await syncedSite('example.com', {
      days: 7,
      visits: [
        { pages: ['https://example.com/'], sessions: 20, keyEvents: 4 },
        { pages: ['https://app.example.com/'], sessions: 25 },
      ],
    });
    expect(await landingsOf(site)).toEqual({ 'example.com/': [140, 140, 28], 'app.example.com/': [175, 175, 0] });
    expect(codesOf(await read('report', visitDays))).not.toContain('unplaced_visits');
  });

  test('a visit that goes on to another host counts once, where it began', async () => {
    const { site, read, visitDays } = await syncedSite('example.com', {
      visits: [
        { pages: ['https://example.com/pricing', 'https://app.example.com/pricing'], sessions: 6, keyEvents: 3 },
        { pages: ['https://example.com/'], sessions: 16, engaged: 6 },
        { pages: ['https://example.com/', 'https://app.example.com/'], sessions: 4, keyEvents: 4 },
        { pages: ['https://app.example.com/'], sessions: 25, engaged: 20 },
      ],
    });
    // The key events on the app could be those of either `/`.
    expect(await landingsOf(site)).toEqual({
      'example.com/pricing': [6, 6, 3],
      'example.com/': [20, 10, null],
      'app.example.com/': [25, 20, null],
      'no page': [0, 0, 4],
    });
    expect(codesOf(await read('report', visitDays))).toContain('unplaced_visits');
  });

  test('a visit that began on the parent domain is no landing on the subdomain', async () => {
    const { site } = await syncedSite('blog.example.org', {
      visits: [
        { pages: ['https://example.org/', 'https://blog.example.org/'], sessions: 4 },
        { pages: ['https://blog.example.org/'], sessions: 3, engaged: 1 },
      ],
    });
    expect(await landingsOf(site)).toEqual({ 'blog.example.org/': [3, 1, 0], 'no page': [4, 4, 0] });
  });

  test('pages that a parameter names stay apart, and click tags fall away', async () => {
    const { read, visitDays } = await syncedSite('example.com', {
      visits: ['/?p=11', '/?p=12', '/?p=12&fbclid=a1', '/?gclid=b2'].map((path, at) => ({
        pages: [`https://example.com${path}`],
        sessions: 2 ** at,
      })),
    });
    const { data } = await read('pages', { ...visitDays, sort: 'views' });
    expect(data.map(({ path, views, sessions }) => [path, views, sessions])).toEqual([
      ['/', 8, 8],
      ['/?p=12', 6, 6],
      ['/?p=11', 1, 1],
    ]);
    const byPath = await read('ga4-report', { ...visitDays, metrics: 'sessions', dimensions: 'landingPage' });
    expect(byPath.data).toEqual([{ landingPage: '/', sessions: 15 }]);
  });
});

describe('days that were synced by other rules', () => {
  async function syncInBackground({ api, path }) {
    await keepSyncsFresh();
    await api.finished(await api.get(`${path}/sources`));
  }

  test('are pulled again where Google still has them, and the others are named', async () => {
    const owner = await syncedSite('blog.example.org', { ...wholeDomain, days: 6 });
    const { site, api, path, write, search, analytics } = owner;
    // As an earlier release left them, GA4's reaching back beyond 16 months.
    const wide = (day, figures) => [{ start: day, end: day, ...figures }];
    Object.assign(analytics, { days: 601, hasData: (age) => age < 6 || age === 600 });
    await write('analyticsSite', wide(shift(analytics.finalDay(), -600), { sessions: 43 }), { origin: 'sync' });
    await write('searchSite', wide(shift(search.finalDay(), -5), { clicks: 32, impressions: 220 }), { origin: 'sync' });
    await write('searchSite', wide('2020-01-01', { clicks: 1000, impressions: 1000 }), { origin: 'sync' });
    await query(`update slices set narrowed_to = '' where site_key = $1`, site.key);
    await query('update site_sources set rules = null, page_filters = null where site_id = $1', site.id);
    const outdated = async () => (await api.get(`${path}/sources`)).sources.map(({ outdated }) => outdated);
    expect(await outdated()).toMatchObject([
      { days: 7, isPending: true },
      { days: 7, isPending: true },
    ]);

    await syncInBackground(owner);
    expect(await storedTotals(site)).toMatchObject({ searchSite: { clicks: 1012 }, analyticsSite: { sessions: 21 } });
    expect(await outdated()).toEqual([{ days: 1, start: '2020-01-01', end: '2020-01-01', isPending: false }, null]);
    await keepSyncsFresh();
    expect((await api.get(`${path}/sources`)).jobId).toBeNull();
  });

  test('are pulled again when the user changes which hosts count, or keeps a click tag', async () => {
    const visits = [...wholeDomain.visits, { pages: ['https://blog.example.org/post?utm_id=7'], sessions: 1 }];
    const { site, api, path } = await syncedSite('blog.example.org', { ...wholeDomain, visits, days: 6 });
    const change = async (settings) => {
      await api.put(path, settings);
      await api.finished(await api.get(`${path}/sources`));
    };
    await change({ includedHosts: ['example.org'] });
    expect(await storedTotals(site)).toMatchObject({ searchSite: { clicks: 162 }, analyticsSite: { sessions: 264 } });

    const tagged = () => query(`select from pages where site_key = $1 and suffix = '?utm_id=7'`, site.key);
    expect(await tagged()).toHaveLength(0);
    await change({ keptParameters: ['utm_id'] });
    expect(await tagged()).toHaveLength(1);

    // Other parameters are stored in any case, and apply on reading.
    await api.put(path, { ignoredParameters: ['p'], name: 'Renamed' });
    expect((await api.get(`${path}/sources`)).jobId).toBeNull();
  });
});
