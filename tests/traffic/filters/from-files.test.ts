import { expect, it } from 'vitest';
import { mcpFor } from '../../mcp/support';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { exportPeriod, ga4Files, ga4Report, searchConsoleZip, upload } from '../../support/export-files';
import { daily } from '../../support/two-periods';

withDatabase({ worker: true });

const codesOf = ({ notes }) => notes.map(({ code }) => code);

async function siteWith(...uploads) {
  const owner = await newSite();
  for (const files of uploads) expect((await upload(owner, files)).status).toBe('done');
  return { ...owner, get: (route, fields) => owner.api.get(`${owner.path}/${route}?${new URLSearchParams(fields)}`) };
}

it('an export that was filtered to a country and a device answers that filter, and no other', async () => {
  const filters = [
    ['Land', 'Kanada'],
    ['Device', 'Mobile'],
  ];
  const owner = await siteWith([searchConsoleZip({ dailyClicks: 7, filters })]);
  const { get } = owner;
  const own = { country: 'CAN', device: 'mobile' };
  const report = await get('report', own);
  expect(report.totals.clicks).toBe(7 * 28);
  expect(codesOf(report).filter((code) => /filter/.test(code))).toEqual([]);
  expect((await get('trend', own)).points).toHaveLength(28);
  expect((await get('devices', own)).data).toMatchObject([{ value: 'mobile', clicks: 7 * 28 }]);
  for (const other of [{ country: 'FR' }, { device: 'desktop' }, { ...own, country: 'FR' }]) {
    const answer = await get('report', other);
    expect([answer.totals.clicks, codesOf(answer)]).toEqual([null, expect.arrayContaining(['not_filterable'])]);
  }

  // One call of a default tool, on a site that has no clusters.
  const usual = await mcpFor(owner, { toolsets: '' });
  const asked = {
    siteUrl: 'example.com',
    startDate: exportPeriod.start,
    endDate: exportPeriod.end,
    dimensions: ['page'],
  };
  expect((await usual.call('get_search_analytics', { ...asked, ...own, pageMatch: '^/blog/' })).rows).toMatchObject([
    { keys: ['https://example.com/blog/winter-camping'], clicks: 220 },
    { keys: ['https://example.com/blog/packing-list'], clicks: 120 },
  ]);

  const mcp = await mcpFor(owner);
  expect((await mcp.call('get_query_mix', own)).current.queries).toEqual({ top3: 1, top10: 2, top20: 0, beyond: 0 });
  expect(await mcp.call('get_query_mix', { country: 'FR' })).toMatchObject({ current: null });
  expect(codesOf(await mcp.call('list_anomalies', { country: 'FR' }))).toEqual(['not_filterable', 'no_days']);
  await owner.api.post(`${owner.path}/starred-queries`, { query: 'two person tent' });
  const starredClicks = async (filter) => (await mcp.call('list_starred_queries', filter)).queries[0].clicks;
  expect([await starredClicks(own), await starredClicks({ country: 'FR' })]).toEqual([180, null]);
});

it('a filter on a query that spells a country is no filter on the country', async () => {
  const { get } = await siteWith([searchConsoleZip({ filters: [['Query', 'Canada']] })]);
  expect((await get('pages', { country: 'CA' })).data).toEqual([]);
});

it('organic search stands beside clicks where files name the medium, and is a dash where they do not', async () => {
  const organic = { channel: 'Organic Search' };
  const owner = await siteWith([searchConsoleZip()], ga4Files());
  const report = await owner.get('report', organic);
  expect(report.totals).toMatchObject({ clicks: 1400, sessions: 2800, keyEvents: 70, views: null });
  expect(codesOf(report)).toEqual(expect.arrayContaining(['organic_by_medium', 'not_filterable']));
  expect((await owner.get('pages', { ...organic, pageMatch: 'tent' })).data).toMatchObject([
    { clicks: 300, sessions: 600, views: null },
  ]);

  const rows = [
    ['Landing page', 'Sessions'],
    ['/', 90],
  ];
  const other = await siteWith([ga4Report('Landing_page.csv', rows)]);
  const unknown = await other.get('report', organic);
  expect([unknown.totals.sessions, codesOf(unknown)]).toEqual([null, expect.arrayContaining(['not_filterable'])]);
});

it('shows Bing beside Google, and never one for the other', async () => {
  const { get, write } = await siteWith([searchConsoleZip()], ga4Files());
  const absent = await get('report', { provider: 'bing' });
  expect(absent.totals.clicks).toBeNull();
  expect(absent.notes[0].message).toContain('Nothing is stored for Bing');

  await write('searchSite', daily(exportPeriod, [{ clicks: 3, impressions: 90 }]), { provider: 'bing' });
  expect((await get('report', { provider: 'bing' })).totals).toMatchObject({ clicks: 84, sessions: null });
  expect((await get('report', { provider: 'google' })).totals).toMatchObject({ clicks: 1400, sessions: 2940 });
  expect((await get('pages', { provider: 'bing' })).data).toEqual([]);
  expect((await get('search-engines', {})).data).toMatchObject([
    { value: 'google', clicks: 1400, coverage: exportPeriod },
    { value: 'bing', clicks: 84, coverage: exportPeriod },
  ]);
});
