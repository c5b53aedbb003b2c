import { expect, test, vi } from 'vitest';
import { suggestPair } from '@/lib/data/sync/sources/pair-properties';
import { findSite } from '@/lib/platform/verb';
import { analyticsProperty, searchProperty } from '../../standins/google';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { both, connectedSite, query, storedTotals, withGoogle } from './support';

// The pace of requests is tested in workers.test.ts.
vi.mock('@/lib/data/sync/connections/pace');
// What follows a sync is tested in filter-data.test.ts.
vi.mock('@/lib/data/sync/filter-data/queue-filter-sync');

withDatabase({ worker: true });

const agency = () =>
  withGoogle({
    search: [
      searchProperty({ siteUrl: 'http://example.com/' }),
      searchProperty({ days: 1 }),
      searchProperty({
        siteUrl: 'https://shop.example.org/',
        origin: 'https://shop.example.org',
        days: 1,
        extraClicks: 2,
      }),
      searchProperty({ siteUrl: 'sc-domain:example.net', permissionLevel: 'siteUnverifiedUser' }),
    ],
    analytics: [
      analyticsProperty({ id: '7', displayName: 'Phone app', streamUrl: null }),
      analyticsProperty({
        id: '8',
        displayName: 'Docs',
        streamUrl: 'https://docs.example.net',
        hostOf: () => 'docs.example.net',
        days: 1,
      }),
      analyticsProperty(),
    ],
  });

test('all pages of properties are listed, unverified ones explained, and the fitting pair suggested', async () => {
  await agency();
  const { site, api, connectionId } = await connectedSite();
  const listed = await api.get(`/google/connections/${connectionId}/properties?siteId=${site.id}`);
  expect(listed.ga4.properties.map(({ id }) => id)).toEqual(['7', '8', '1001']);
  expect(listed.searchConsole.properties.filter(({ unavailable }) => unavailable)).toEqual([
    { property: 'sc-domain:example.net', unavailable: expect.stringContaining('has not verified') },
  ]);
  expect(listed.suggestion).toEqual(both);
  expect(listed.proposals.map(Object.values)).toEqual([
    ['docs.example.net', 'https://docs.example.net', null, '8', null],
    ['example.com', 'https://example.com', 'sc-domain:example.com', '1001', site.id],
    ['shop.example.org', 'https://shop.example.org', 'https://shop.example.org/', null, null],
  ]);
});

test('where streams cannot be read GA4 is matched by name, and a disabled Admin API hides only GA4', async () => {
  const google = await agency();
  const { site, api, connectionId } = await connectedSite();
  const list = () => api.get(`/google/connections/${connectionId}/properties?siteId=${site.id}`);
  google.fail('streams', 'ga4NoAccess');
  expect((await list()).suggestion).toEqual(both);
  google.fail('summaries', 'ga4ApiOff');
  const listed = await list();
  expect(listed.ga4.problem.message).toContain('Analytics Admin API is disabled');
  expect(listed.searchConsole.properties).toHaveLength(4);
});

test.each([
  ['https://www.example.com', ['https://www.example.com/', 'sc-domain:example.com'], 1],
  ['https://www.example.com', ['http://www.example.com/', 'https://example.com/', 'https://www.example.com/'], 2],
  ['https://blog.example.com', ['sc-domain:example.com', 'https://blog.example.com/'], 1],
  ['https://blog.example.com', ['https://example.com/', 'sc-domain:example.com'], 1],
  ['https://example.com/de', ['sc-domain:example.com', 'https://example.com/de/'], 1],
  ['https://badexample.com', ['sc-domain:example.com', 'android-app://com.example/'], -1],
])('%s among %j', (url, properties, expected) => {
  const listed = properties.map((property) => ({ property, unavailable: null }));
  expect(suggestPair(url, listed, []).searchConsoleProperty).toBe(properties[expected] ?? null);
});

test('a subdomain is offered its domain’s GA4 property, unless it has its own', () => {
  const streams = ['https://example.net', 'https://www.example.com', 'https://blog.example.com'];
  const listed = streams.map((url, id) => ({ id: String(id), name: '', account: '', urls: [url] }));
  const suggested = (some) => suggestPair('https://blog.example.com', [], some).ga4PropertyId;
  expect([listed, listed.slice(0, 2), listed.slice(0, 1)].map(suggested)).toEqual(['2', '1', null]);
});

test('an agency gets a syncing site for each property ticked, or none if one is wrong', async () => {
  const google = await agency();
  const { actor, api, connectionId } = await connectedSite();
  const route = `/google/connections/${connectionId}`;
  const ticked = (await api.get(`${route}/properties`)).proposals.filter(({ siteId }) => !siteId);
  const refusal = await api.request('POST', `${route}/sites`, {
    sites: [...ticked, { name: 'Bare', url: 'example.io' }],
  });
  expect(refusal.body.error.message).toMatch(/^sites.2: Give a searchConsoleProperty/);
  expect((await api.get('/sites')).data).toHaveLength(1);

  const { sites } = await api.post(`${route}/sites`, { sites: ticked });
  await Promise.all(sites.map(api.finished));
  const totals = await Promise.all(sites.map(async ({ id }) => storedTotals(await findSite(actor, id))));
  expect(totals).toEqual([google.analytics[1].truth(), google.search[2].truth()]);
});

test('bad choices are refused by name', async () => {
  await withGoogle();
  const [{ site, api, path, connectionId }, stranger] = [await connectedSite(), await newSite()];
  const refusal = async (body) =>
    (await api.request('PUT', `${path}/sources`, { connectionId, ...body })).body.error.message;
  expect(await refusal({})).toMatch(/Give a searchConsoleProperty, a ga4PropertyId or both/);
  expect(await refusal({ ga4PropertyId: 'G-ABC123' })).toMatch(/not a G- measurement id/);
  expect(await refusal({ searchConsoleProperty: 'example.com' })).toMatch(/sc-domain:example.com or/);
  expect((await stranger.api.request('PUT', `${stranger.path}/sources`, { connectionId, ...both })).status).toBe(404);
  await query('update sites set is_sample = true where id = $1', site.id);
  expect(await refusal(both)).toMatch(/sample site/);
});
