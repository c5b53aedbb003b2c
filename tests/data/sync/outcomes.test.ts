import { expect, test, vi } from 'vitest';
import { analyticsProperty } from '../../standins/google';
import { shift } from '../../standins/google/dates';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { ga4Report, upload } from '../../support/export-files';
import { filterSyncOf } from '../../support/filter-sync';
import { resyncWhereRulesChanged } from '@/lib/data/sync/resync';
import { analyticsOnly, connectedSite, query, skipWait, withGoogle } from './support';

vi.mock('@/lib/data/sync/connections/pace');

withDatabase({ worker: true });

const at = (path) => `https://www.example.com${path}`;
const visits = [
  { pages: [at('/guide'), at('/checkout')], sessions: 10, keyEvents: 2, revenue: 99.9 },
  { pages: [at('/blog'), at('/thanks')], sessions: 20, keyEvents: 5, countryId: 'DE' },
  { pages: [at('/returns')], sessions: 1, revenue: -10 },
];
const codesOf = ({ notes }) => notes.map(({ code }) => code);

/** A synced shop with ten like days. `read` asks about all of them. */
async function shop(options = {}) {
  const property = analyticsProperty({ days: 10, visits, ...options });
  const google = await withGoogle({ analytics: [property] });
  const owner = await connectedSite();
  await owner.backfill(analyticsOnly);
  const days = { start: shift(property.finalDay(), -9), end: property.finalDay() };
  const read = (name, fields = {}) =>
    owner.api.get(`${owner.path}/${name}?${new URLSearchParams({ ...days, ...fields })}`);
  const byPage = async (metric, fields = {}) =>
    Object.fromEntries((await read('pages', fields)).data.map((row) => [row.path, row[metric]]));
  return { ...owner, property, google, days, read, byPage };
}

test('revenue is synced by landing page, and an existing site gains it without being asked', async () => {
  const { read, byPage, site, api, path, days } = await shop();
  expect(await read('report')).toMatchObject({ currency: 'EUR', totals: { revenue: 899 } });
  expect(await byPage('revenue')).toMatchObject({ '/guide': 999, '/blog': 0, '/returns': -100, '/checkout': 0 });
  expect((await read('report', { country: 'DE' })).totals).toMatchObject({ sessions: 200, revenue: 0 });
  expect(await read('ga4-report', { metrics: 'totalRevenue' })).toMatchObject({
    source: 'stored',
    currency: 'EUR',
    data: [{ totalRevenue: 899 }],
  });

  // As a release that knew no revenue left them.
  await query(`update slices set has_revenue = false where site_key = $1 and start = $2`, site.key, days.start);
  await query(`update site_sources set rules = replace(rules, ' +revenue', '') where site_id = $1`, site.id);
  await query(`update slices set created_at = now() where site_key = $1`, site.key);
  await query(`update sites set data_version = data_version + 1 where id = $1`, site.id);
  const patchy = await read('report');
  expect(patchy.totals).toMatchObject({ sessions: 310, revenue: null });
  expect(codesOf(patchy)).toContain('no_revenue');
  expect((await read('trend')).points.slice(0, 2).map(({ revenue }) => revenue)).toEqual([null, 89.9]);

  await resyncWhereRulesChanged();
  await api.finished({ jobId: (await api.get(`${path}/jobs?kind=sync`)).data[0].id });
  expect((await read('report')).totals.revenue).toBe(899);
});

test('revenue that GA4 hides from the account is unknown, not zero', async () => {
  const { read } = await shop({ hidesRevenue: true });
  const report = await read('report');
  expect(report.totals).toMatchObject({ keyEvents: 70, revenue: null });
  expect(codesOf(report)).toContain('no_revenue');
  expect(await read('ga4-report', { metrics: 'totalRevenue,sessions' })).toMatchObject({
    source: 'google',
    data: [{ totalRevenue: null, sessions: 310 }],
  });
});

test('a new currency is never added to the old one', async () => {
  const { read, property, sync, api, path } = await shop();
  await expect(api.put(path, { currency: 'USD' })).rejects.toThrow(/GA4 property/);
  Object.assign(property, { currencyCode: 'JPY', visits: [{ ...visits[0], revenue: 16_000 }] });
  await sync();
  expect(await read('report')).toMatchObject({ currency: 'JPY', totals: { revenue: 160_000 } });
});

test('history follows the choice of key events, and is unknown until it has', async () => {
  const owner = await shop();
  const { read, byPage, api, path, google } = owner;
  const choose = (counted) => api.put(`${path}/key-events`, { counted });
  expect((await api.get(`${path}/key-events`)).events.filter(({ count }) => count >= 20)).toMatchObject([
    { name: 'sign_up', isCounted: true },
    { name: 'purchase', isCounted: true },
  ]);
  await expect(choose(['Purchase'])).rejects.toThrow(/“Purchase”.*sign_up and purchase/);

  google.fail('report', 'ga4HourlyQuota', { times: 1 });
  const ticket = await choose(['purchase']);
  await owner.waiting(ticket);
  const midway = await read('report');
  expect(midway.totals).toMatchObject({ sessions: 310, keyEvents: null, revenue: 899 });
  expect(codesOf(midway)).toContain('key_events_unknown');

  await skipWait(ticket);
  await api.finished(ticket);
  await filterSyncOf(owner);
  const report = await read('report');
  expect(report.totals).toMatchObject({ sessions: 310, keyEvents: 20, revenue: 899 });
  expect(report.notes).toContainEqual({ code: 'key_events_chosen', message: 'Key events count only purchase.' });
  expect(await byPage('keyEvents', { channel: 'Organic Search' })).toMatchObject({ '/guide': 20, '/blog': 0 });
  expect(await read('ga4-report', { metrics: 'keyEvents', dimensions: 'deviceCategory' })).toMatchObject({
    source: 'google',
    data: [{ keyEvents: 20 }],
  });
  expect(await choose(['purchase'])).toEqual({ counted: ['purchase'], jobId: null });

  await api.finished(await choose([]));
  expect((await read('report')).totals.keyEvents).toBe(70);
});

test('a site with files alone keeps their revenue, names its currency, and cannot tell key events apart', async () => {
  const owner = await newSite();
  const { api, path } = owner;
  const rows = [
    ['Landing page', 'Sessions', 'Key events', 'Total revenue'],
    ['/shop/tent', 300, 6, 1200.5],
    ['/blog/tips', 500, 1, 12.345],
  ];
  await upload(owner, [ga4Report('Landing_page.csv', rows)]);
  await api.post(`${path}/clusters`, { name: 'Shop', patterns: ['/shop/*'] });
  await expect(api.put(path, { currency: 'euros' })).rejects.toThrow(/ISO code/);
  await expect(api.put(`${path}/key-events`, { counted: ['purchase'] })).rejects.toThrow(/no GA4 property/);
  await api.put(path, { currency: 'gbp' });
  await api.finished(await api.post(`${path}/analyses`));
  expect(await api.get(`${path}/snapshots/latest`)).toMatchObject({
    currency: 'GBP',
    totals: { revenue: 1212.845 },
    clusters: [{ name: 'Shop', revenue: 1200.5 }],
  });
  const { findings } = await api.get(`${path}/briefings/latest`);
  const said = (kind) => findings.find((finding) => finding.kind === kind).summary;
  expect(said('visits')).toContain('Revenue was 1,213 GBP.');
  expect(said('cluster_revenue')).toContain('Shop earned 1,201 GBP');
});
