import { beforeAll, describe, expect, it } from 'vitest';
import { mcpFor } from '../../mcp/support';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { analyze, before, daily, now } from '../../support/two-periods';

withDatabase({ worker: true });

const codesOf = ({ notes }) => notes.map(({ code }) => code);
const reader =
  ({ api, path }) =>
  (route, fields) =>
    api.get(`${path}/${route}?${new URLSearchParams(fields)}`);

describe('a Search Console export', () => {
  let get;
  beforeAll(async () => {
    const owner = await newSite();
    const table = (rows) => rows.map((row) => ({ ...now, impressions: row.clicks * 10, ...row }));
    await owner.write('searchSite', daily(now, [{ clicks: 10, impressions: 100 }]));
    await owner.write(
      'searchPages',
      table([
        { page: '/blog/a', clicks: 200 },
        { page: '/b', clicks: 80 },
      ]),
    );
    await owner.write(
      'searchCountries',
      table([
        { term: 'Allemagne', clicks: 30 },
        { term: 'Hong Kong', clicks: 4 },
        { term: 'Nippon', clicks: 2 },
      ]),
    );
    await owner.write('searchDevices', table([{ term: 'Mobile', clicks: 70 }]));
    get = reader(owner);
  });

  it('gives totals for a country or a device, and says why it gives no pages or days', async () => {
    const report = await get('report', { country: 'deu' });
    expect(report).toMatchObject({
      ...now,
      filter: { country: 'DE' },
      totals: { clicks: 30 },
      unclustered: { clicks: null },
    });
    expect(report.notes[0]).toMatchObject({
      code: 'not_filterable',
      message: expect.stringContaining('clicks by page'),
    });
    expect((await get('report', { country: 'HK' })).totals.clicks).toBe(4);
    expect((await get('report', { device: 'MOBILE' })).totals.clicks).toBe(70);
    const [pages, trend] = [await get('pages', { country: 'DE' }), await get('trend', { country: 'DE' })];
    expect([pages.data, trend.points]).toEqual([[], []]);
    expect([codesOf(pages), codesOf(trend)]).toEqual([
      expect.arrayContaining(['not_filterable']),
      ['not_filterable', 'no_days'],
    ]);
  });

  it.each([
    { country: 'DE', device: 'mobile' },
    { country: 'DE', pageMatch: 'blog' },
    { country: 'JP' },
    { brand: 'true' },
    { searchType: 'image' },
  ])('never gives the unfiltered figure for %o', async (filter) => {
    expect((await get('report', filter)).totals.clicks).toBeNull();
    for (const route of ['report', 'trend', 'pages', 'queries', 'diagnosis', 'opportunities', 'devices'])
      expect(codesOf(await get(route, filter)), route).toContain('not_filterable');
  });

  it('lists its countries under the codes that the filter takes', async () => {
    expect((await get('countries', {})).data).toMatchObject([
      { value: 'DE', name: 'Germany', clicks: 30 },
      { value: 'HK', clicks: 4 },
      { value: null, name: 'Nippon', clicks: 2 },
    ]);
  });
});

describe('a site with rows by country and device', () => {
  let owner, get, blog;
  const germanPhones = { country: 'DE', device: 'mobile' };
  beforeAll(async () => {
    owner = await newSite();
    get = reader(owner);
    const row = (page, country, device, clicks) => ({ page, country, device, clicks, impressions: 50, position: 3 });
    const rows = [
      row('/blog/a', 'DE', 'mobile', 2),
      row('/blog/b', 'DE', 'desktop', 3),
      row('/blog/b', 'US', 'mobile', 5),
      row('/shop', 'DE', 'mobile', 7),
    ];
    const days = [...daily(before, rows), ...daily(now, rows)];
    for (const [dataset, own] of [
      ['searchSite', days.map(({ page, ...rest }) => rest)],
      ['searchPages', days],
      ['searchQueries', days.map(({ page, ...rest }) => ({ ...rest, term: `about ${page}` }))],
    ]) {
      await owner.write(dataset, own);
      await owner.write(`${dataset}BySegment`, own, { splitBy: ['country', 'device'] });
    }
    blog = await owner.api.post(`${owner.path}/clusters`, { name: 'Blog', patterns: ['/blog/*'] });
    await analyze(owner);
  });

  it('takes only the dates from a snapshot, and nothing from what its analysis prepared', async () => {
    const view = { snapshot: 'latest', ...germanPhones };
    expect(await get('report', view)).toMatchObject({ ...now, snapshot: null, totals: { clicks: 9 * 28 } });
    expect((await get('pages', { ...view, cluster: blog.id })).data).toMatchObject([{ path: '/blog/a', clicks: 56 }]);
    expect((await get('queries', view)).data.map(({ clicks }) => clicks)).toEqual([7 * 28, 56]);
    const { points } = await get('trend', { start: before.start, end: now.end, ...germanPhones });
    expect(new Set(points.map(({ clicks }) => clicks))).toEqual(new Set([9]));
    expect((await get('report', { snapshot: 'latest', country: '' })).totals.clicks).toBe(17 * 28);
  });

  it('filters downloads, and splits a filtered diagnosis by device', async () => {
    const csv = (table) => owner.api.request('GET', `${owner.path}/export/${table}.csv?snapshot=latest&country=US`);
    for (const table of ['pages', 'queries'])
      expect((await csv(table)).body.toString().trim().split('\n').slice(1)).toEqual([
        expect.stringMatching(/\/blog\/b.*,140,/),
      ]);
    expect((await get('diagnosis', { country: 'US' })).devices).toEqual([{ name: 'Mobile', before: 140, now: 140 }]);
  });

  it.each([
    ['country=Germany', 'country: must be an ISO code'],
    ['device=watch', 'device: must be desktop, mobile or tablet'],
    ['brand=maybe', 'brand: must be true or false'],
    ['pageMatch=(', 'pageMatch: is not a valid RE2 expression'],
    ['queryMatch=a(?=b)', 'RE2 has no lookahead'],
  ])('refuses %s', async (given, cause) => {
    expect(await owner.api.request('GET', `${owner.path}/report?${given}`)).toMatchObject({
      status: 400,
      body: { error: { message: expect.stringContaining(cause) } },
    });
  });

  it('saves a segment once under its name, for its own site alone', async () => {
    const body = { name: 'German blog', filter: { country: 'deu', cluster: blog.id } };
    const post = (sent) => owner.api.request('POST', `${owner.path}/segments`, sent);
    const { id, filter } = (await post(body)).body;
    expect(filter).toEqual({ country: 'DE', cluster: blog.id });
    expect((await get('report', { segment: id })).totals.clicks).toBe(5 * 28);
    expect((await get('pages', { segment: id, country: 'US' })).totals.clicks).toBe(140);

    const refused = [
      { ...body, name: 'german BLOG' },
      { name: 'A', filter: {} },
      { name: 'B', filter: { colour: 'red' } },
      { name: 'C', filter: { cluster: 'x' } },
    ];
    expect(await Promise.all(refused.map(async (sent) => (await post(sent)).status))).toEqual([409, 400, 400, 404]);
    const stranger = await newSite();
    expect((await stranger.api.request('GET', `${stranger.path}/report?segment=${id}`)).status).toBe(404);
  });

  it('tells an assistant in one call which blog posts get mobile traffic from Germany', async () => {
    const mcp = await mcpFor(owner, { toolsets: '' });
    const answer = await mcp.call('get_cluster_performance', {
      site_id: owner.site.id,
      cluster: 'Blog',
      ...germanPhones,
    });
    expect(answer).toMatchObject({ pages: [{ label: '/blog/a', clicks: 56 }] });
    const period = { siteUrl: 'example.com', startDate: now.start, endDate: now.end, dimensions: ['page'] };
    const report = await mcp.call('get_search_analytics', { ...period, pageMatch: '^/blog/', ...germanPhones });
    expect(report).toMatchObject({ totals: { clicks: 56 }, rows: [{ keys: ['https://example.com/blog/a'] }] });
    expect((await mcp.call('get_search_analytics', { ...period, country: 'JP' })).rows).toEqual([]);
  });
});
