import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { addDays } from '@/lib/analysis/periods';
import { mcpFor } from '../../mcp/support';
import { analyticsProperty, searchProperty, startGoogle } from '../../standins/google';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { exportPeriod, ga4Files, searchConsoleFiles, upload } from '../../support/export-files';
import { before, daily, now } from '../../support/two-periods';
import { both, connectedSite, query } from '../../data/sync/support';

withDatabase({ worker: true });

const reportOf = (owner, name, fields) => owner.api.get(`${owner.path}/${name}?${new URLSearchParams(fields)}`);
const codesOf = ({ notes }) => notes.map(({ code }) => code);
const sum = (rows, name) => rows.reduce((total, row) => total + row[name], 0);

describe('a site that syncs', () => {
  const [search, analytics] = [searchProperty({ days: 4 }), analyticsProperty({ days: 6 })];
  const synced = { start: addDays(search.finalDay(), -2), end: search.finalDay() };
  const longer = { start: addDays(search.finalDay(), -9), end: search.finalDay() };
  let google, owner;
  beforeAll(async () => {
    google = await startGoogle({
      search: [search, searchProperty({ siteUrl: 'https://www.example.com/' })],
      analytics: [analytics, analyticsProperty({ id: '2002' })],
    });
    Object.assign(process.env, google.env);
    owner = await connectedSite();
    await owner.backfill(both);
    // Google now has days that were never synced.
    Object.assign(search, { days: 30 });
    Object.assign(analytics, { days: 30 });
  });
  afterEach(async () => {
    google.heal();
    await query('delete from google_reports');
  });
  afterAll(() => google.stop());

  async function counting(ask) {
    const earlier = google.requests.length;
    return [await ask(), google.requests.length - earlier];
  }

  it.each(['', 'query', 'date,device', 'country', 'page,query'])(
    'gives Google’s own figures by "%s" without asking it',
    async (dimensions) => {
      const [report, requests] = await counting(() =>
        reportOf(owner, 'search-analytics', { ...synced, dimensions, limit: 1000 }),
      );
      const { rows } = search.query({
        startDate: synced.start,
        endDate: synced.end,
        dimensions: dimensions.split(',').filter(Boolean),
      });
      expect([report.source, requests, report.rowCount]).toEqual(['stored', 0, rows.length]);
      expect(report.totals.clicks).toBe(search.truth(synced.start, synced.end).searchSite.clicks);
      const figures = (some) =>
        some.map(({ clicks, impressions, position }) => `${clicks} ${impressions} ${position.toFixed(3)}`).sort();
      expect(figures(report.data)).toEqual(figures(rows));
    },
  );

  it('says when Google may have cut a day’s queries at 5,000', async () => {
    const { rowsPerDay } = search;
    search.rowsPerDay = 5100;
    const day = { start: longer.start, end: longer.start };
    const [cut, whole] = [
      await reportOf(owner, 'search-analytics', { ...day, dimensions: 'query' }),
      await reportOf(owner, 'search-analytics', { ...day, dimensions: 'query,page' }),
    ];
    search.rowsPerDay = rowsPerDay;
    expect([cut.rowCount, codesOf(cut).includes('capped')]).toEqual([5000, true]);
    expect(codesOf(whole)).not.toContain('capped');
  });

  it('asks Google for days that are not stored, once, and pages from the cache', async () => {
    const ask = (more) =>
      counting(() => reportOf(owner, 'search-analytics', { ...longer, dimensions: 'query', limit: 5, ...more }));
    const [[first], [rest, requests]] = [await ask(), await ask({ cursor: 5, limit: 100 })];
    expect([first.source, rest.source, requests, rest.fetchedAt]).toEqual(['google', 'cache', 0, first.fetchedAt]);
    const truth = search.truth(longer.start, longer.end);
    expect(sum([...first.data, ...rest.data], 'clicks')).toBe(truth.searchQueries.clicks);
    expect(first.totals.clicks).toBe(truth.searchSite.clicks);

    await query(`update google_reports set expires_at = now() - interval '1 second'`);
    expect((await ask())[0].source).toBe('google');
  });

  it('asks Google for a split that is not stored, and names devices as stored data does', async () => {
    const { source, data } = await reportOf(owner, 'search-analytics', { ...synced, dimensions: 'device,page' });
    expect([source, new Set(data.map(({ keys }) => keys[0]))]).toEqual([
      'google',
      new Set(['Desktop', 'Mobile', 'Tablet']),
    ]);
  });

  it('passes a filter on to Google, unless Google has no words for it', async () => {
    const all = await reportOf(owner, 'search-analytics', { ...longer, dimensions: 'country,device' });
    const { keys, ...figures } = all.data.find(({ keys }) => String(keys) === 'Germany,Mobile');
    const narrowed = await reportOf(owner, 'search-analytics', { ...longer, country: 'DE', device: 'mobile' });
    expect(narrowed).toMatchObject({ source: 'google', totals: figures });

    const visits = (fields) => reportOf(owner, 'ga4-report', { ...longer, metrics: 'sessions', ...fields });
    const byDevice = (await visits({ dimensions: 'deviceCategory' })).data;
    const { sessions } = byDevice.find(({ deviceCategory }) => deviceCategory === 'mobile');
    expect(await visits({ device: 'mobile' })).toMatchObject({ source: 'google', data: [{ sessions }] });

    const [brand, asked] = await counting(() => reportOf(owner, 'search-analytics', { ...longer, brand: false }));
    expect([brand.source, asked, codesOf(brand)]).toEqual(['stored', 0, expect.arrayContaining(['partial'])]);
    await expect(visits({ brand: true })).rejects.toThrow('under this filter');
  });

  it('falls back to what is stored when Google fails, and says so; with nothing stored it is an error', async () => {
    google.fail('search', 'loadQuota');
    const report = await reportOf(owner, 'search-analytics', longer);
    expect([report.source, codesOf(report).slice(0, 2)]).toEqual(['stored', ['google_quota', 'partial']]);
    await expect(reportOf(owner, 'search-analytics', { ...synced, dimensions: 'device,page' })).rejects.toThrow(
      /503.*quota/,
    );
    expect(await query('select from google_reports')).toEqual([]);
  });

  it('compares two periods from one source', async () => {
    const previous = { previousStart: addDays(synced.start, -7), previousEnd: addDays(synced.end, -7) };
    const { source, totals, data } = await reportOf(owner, 'search-comparison', {
      ...synced,
      ...previous,
      dimension: 'page',
    });
    const [current, earlier] = [
      search.truth(synced.start, synced.end),
      search.truth(previous.previousStart, previous.previousEnd),
    ].map(({ searchSite }) => searchSite);
    expect([source, totals.difference.clicks]).toEqual(['google', current.clicks - earlier.clicks]);
    expect(
      sum(
        data.map(({ difference }) => difference),
        'impressions',
      ),
    ).toBe(current.impressions - earlier.impressions);
  });

  it.each([
    ['sessions,keyEvents', 'date', 'stored'],
    ['sessions', 'sessionMedium', 'stored'],
    ['screenPageViews', 'pagePath', 'stored'],
    ['sessions', 'landingPage', 'stored'],
    ['sessions', 'pagePath', 'google'],
    ['sessions', 'date,hostName', 'google'],
  ])('gives GA4’s own %s by %s from %s', async (metrics, dimensions, source) => {
    const days = { start: addDays(analytics.finalDay(), -4), end: addDays(analytics.finalDay(), -1) };
    const report = await reportOf(owner, 'ga4-report', { ...days, metrics, dimensions });
    const named = (list) => list.split(',').map((name) => ({ name }));
    const { rows } = analytics.runReport({
      dateRanges: [{ startDate: days.start, endDate: days.end }],
      metrics: named(metrics),
      dimensions: named(dimensions),
    });
    const cells = ({ dimensionValues, metricValues }) =>
      [...dimensionValues, ...metricValues]
        .map(({ value }) => value.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3'))
        .join();
    expect(report.source).toBe(source);
    expect(report.data.map((row) => Object.values(row).join()).sort()).toEqual(rows.map(cells).sort());
  });

  it('passes on Google’s refusal of a metric', async () => {
    await expect(reportOf(owner, 'ga4-report', { ...synced, metrics: 'nonsense' })).rejects.toThrow(
      /400.*Google refused this report/,
    );
  });

  it('never asks about a property that the account can read but no site is linked to', async () => {
    const { call, fail } = await mcpFor(owner);
    const dates = { startDate: longer.start, endDate: longer.end };
    const [failures, requests] = await counting(async () => [
      await fail('get_search_analytics', { siteUrl: 'https://www.example.com/', ...dates }),
      await fail('get_ga4_report', { propertyId: '2002', metrics: ['sessions'], ...dates }),
    ]);
    expect([failures, requests]).toMatchObject([[{ code: 'not_found' }, { code: 'not_found' }], 0]);
    for (const propertyId of [1001, 'properties/1001'])
      expect((await call('get_ga4_report', { propertyId, metrics: ['sessions'], ...dates })).property).toBe('1001');
  });

  it('limits live reports, and forgets them with the consent', async () => {
    await reportOf(owner, 'search-analytics', longer);
    await query('update rate_limits set count = 60 where bucket = $1', `google-reports:${owner.site.id}`);
    await expect(reportOf(owner, 'search-analytics', { ...synced, dimensions: 'device,page' })).rejects.toThrow(
      /429.*60 live/,
    );
    expect(await query('select from google_reports')).toHaveLength(1);
    await owner.api.delete(`/google/connections/${owner.connectionId}`);
    expect(await query('select from google_reports')).toEqual([]);
  });
});

describe('a site with only files', () => {
  it('answers for an export’s period, and never splits it into days', async () => {
    const owner = await newSite();
    await upload(owner, [...searchConsoleFiles(), ...ga4Files()]);
    const pages = await reportOf(owner, 'search-analytics', { ...exportPeriod, dimensions: 'page', limit: 1 });
    expect(pages).toMatchObject({
      property: null,
      totals: { clicks: 1400 },
      data: [{ keys: ['https://example.com/'], clicks: 400, ctr: 0.1 }],
    });
    const sources = await reportOf(owner, 'ga4-report', {
      ...exportPeriod,
      metrics: 'sessions,bounceRate',
      dimensions: 'sessionSource',
    });
    expect(sources.data).toEqual([
      { sessionSource: 'google', sessions: 2800, bounceRate: 0.5 },
      { sessionSource: 'chatgpt.com', sessions: 140, bounceRate: 0.5 },
    ]);

    const week = { start: exportPeriod.start, end: addDays(exportPeriod.start, 6) };
    expect((await reportOf(owner, 'search-analytics', week)).totals.clicks).toBe(350);
    const refusal = `runs from ${exportPeriod.start} to ${exportPeriod.end}`;
    await expect(reportOf(owner, 'search-analytics', { ...week, dimensions: 'page' })).rejects.toThrow(refusal);
    await expect(reportOf(owner, 'ga4-report', { ...exportPeriod, metrics: 'activeUsers' })).rejects.toThrow(refusal);
  });

  it('works out differences, with no percentage from nothing and no zero from a table that was cut off', async () => {
    const owner = await newSite();
    const row = (term, clicks, position) => ({ term, clicks, impressions: 100, position });
    await owner.write('searchQueries', [
      ...daily(before, [row('kept', 10, 3), row('lost', 7, 5)]),
      ...daily(now, [row('kept', 5, 6), row('new', 1, 9)]),
    ]);
    const periods = { ...now, previousStart: before.start, previousEnd: before.end, dimension: 'query' };
    expect(await reportOf(owner, 'search-comparison', periods)).toMatchObject({
      totals: null,
      data: [
        {
          key: 'lost',
          current: { clicks: 0, position: null },
          difference: { clicks: -196, position: null },
          change: { clicks: -1 },
        },
        { key: 'kept', difference: { clicks: -140, ctr: -0.05, position: 3 }, change: { clicks: -0.5 } },
        { key: 'new', difference: { clicks: 28 }, change: { clicks: null } },
      ],
    });
    const unequal = await reportOf(owner, 'search-comparison', { ...periods, previousStart: '2026-06-15' });
    expect(codesOf(unequal)).toContain('unequal_periods');
    expect(unequal.data.find(({ key }) => key === 'kept')).toMatchObject({
      change: { clicks: 0 },
      changePerDay: { clicks: -0.5 },
    });
    await expect(reportOf(owner, 'search-comparison', { ...periods, previousStart: '2026-05-01' })).rejects.toThrow(
      'every day of both periods',
    );

    await owner.write('searchQueries', [{ ...now, ...row('kept', 5, 6) }], {
      notes: [{ code: 'capped', message: 'Cut off.' }],
    });
    const { data } = await reportOf(owner, 'search-comparison', periods);
    expect(data[1]).toMatchObject({ key: 'lost', current: { clicks: null }, difference: { clicks: null } });
  });
});
