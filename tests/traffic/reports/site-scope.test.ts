import { describe, expect, it } from 'vitest';
import { database, transaction } from '@/db/connection';
import { daysOf } from '@/lib/analysis/periods';
import { scopeKey } from '@/lib/analysis/site-scope';
import { findPageIds } from '@/lib/data/facts/find-pages';
import { setMoves } from '@/lib/data/facts/moves';
import { upgradeFacts } from '@/lib/data/facts/upgrade-facts';
import { withDatabase } from '../../support/database';
import { csv, file, searchConsoleFiles, searchTable, zip } from '../../support/export-files';
import { caseFile, ga4, noteOf, november, siteWith } from './page-cases';

withDatabase({ worker: true });

const pagesTable = (clicks) =>
  searchTable(
    'Pages.csv',
    'Top pages',
    Object.entries(clicks).map(([page, count]) => [`https://${page}`, count, count * 10, 3]),
  );

const chart = (clicks) =>
  searchTable(
    'Chart.csv',
    'Date',
    daysOf(november).map((day) => [day, clicks, clicks * 10, 3]),
  );

const sources = ga4(['Session source / medium', 'Sessions'], ['google / organic', 1000]);

describe.concurrent('a site that is a folder', () => {
  const BLOG = 'https://example.com/blog/';

  it('has only its own pages, and says what it left out', async () => {
    const site = await siteWith(BLOG, caseFile('subdomain-site/Pages.csv'));
    expect(await site.pages('clicks')).toEqual({ '/blog/a': 10 });
    const report = await site.report();
    expect(report.totals.clicks).toBe(10);
    expect(noteOf(report, 'left_out')).toContain('90 clicks on the rest of example.com. The site’s address');
    expect(noteOf(site.results[0].tables[0], 'left_out')).toContain('90 clicks');
    expect((await site.addresses()).hosts).toMatchObject([
      { kind: 'own', clicks: 10 },
      { kind: 'outside', clicks: 90, isCounted: false },
    ]);
  });

  it('takes neither the chart nor the queries of the whole property, until its address is the whole', async () => {
    const site = await siteWith(BLOG, searchConsoleFiles({ period: november }));
    const report = await site.report();
    expect(report.totals).toMatchObject({ clicks: 340, impressions: 27_000 });
    expect(report.coverage.siteSearch.basis).toBe('summed');
    expect(noteOf(report, 'wider_property')).toContain('cannot be narrowed');
    expect((await site.api.get(`${site.path}/queries`)).data).toEqual([]);
    const { points } = await site.api.get(`${site.path}/trend`);
    expect(points.filter(({ clicks }) => clicks !== null && clicks !== 340)).toEqual([]);

    await site.choose({ url: 'https://example.com' });
    expect((await site.report()).totals.clicks).toBe(1400);
    expect((await site.api.get(`${site.path}/queries`)).data).toHaveLength(3);
  });

  it('lists its imports with what is left out of them now, not when they came', async () => {
    const site = await siteWith(BLOG, chart(50), caseFile('subdomain-site/Pages.csv'));
    const listedNotes = async () =>
      (await site.api.get(`${site.path}/imports`)).data.map(({ tables }) =>
        tables[0].notes.map(({ message }) => message),
      );
    expect(await listedNotes()).toEqual([[expect.stringMatching(/^Left out/)], [expect.stringMatching(/^Not used/)]]);
    await site.choose({ url: 'https://example.com' });
    expect(await listedNotes()).toEqual([[], []]);
  });

  it.each([false, true])('sees from other uploads that a total is wider (totals first: %s)', async (isReversed) => {
    const paths = ga4(['Landing page', 'Sessions'], ['/blog/a', 30], ['/shop', 900], ['(not set)', 70]);
    const uploads = [caseFile('subdomain-site/Pages.csv'), paths, chart(50), sources];
    const site = await siteWith(BLOG, ...(isReversed ? uploads.toReversed() : uploads));
    expect((await site.report()).totals).toMatchObject({ clicks: 10, sessions: 30 });
  });

  it('sees it from the name of an export without pages', async () => {
    const site = await siteWith(BLOG, zip('example.com-Performance-on-Search-2026-11-30.zip', [chart(50)]));
    expect(noteOf(site.results[0].tables[0], 'wider_property')).toMatch(/^Not used/);
    await site.add(zip('https___example.com_blog_-Performance-on-Search-2026-11-30.zip', [chart(2)]));
    expect((await site.report()).totals.clicks).toBe(56);
  });

  it('takes an export that was filtered to it for the whole, in place of a wider one', async () => {
    const filters = file(
      'Filters.csv',
      csv([
        ['Filter', 'Value'],
        ['Search type', 'Web'],
        ['Page', '+/blog/'],
      ]),
    );
    const site = await siteWith(BLOG, searchConsoleFiles({ period: november }), [
      chart(2),
      pagesTable({ 'example.com/blog/a': 55 }),
      filters,
    ]);
    const report = await site.report();
    expect(report.totals.clicks).toBe(56);
    expect(report.notes.map(({ code }) => code).filter((code) => /filtered|wider|left_out/.test(code))).toEqual([]);
  });

  it('adds up its own queries from query-and-page rows', async () => {
    const rows = [
      ['tea', 'https://example.com/blog/a', 7, 70, 2],
      ['tea', 'https://example.com/shop', 90, 900, 2],
      ['pots', 'https://example.com/shop', 5, 50, 2],
    ];
    const site = await siteWith(
      BLOG,
      file('qp.csv', csv([['query', 'page', 'clicks', 'impressions', 'position'], ...rows])),
    );
    expect((await site.api.get(`${site.path}/queries`)).data).toMatchObject([{ query: 'tea', clicks: 7 }]);
    expect((await site.report()).totals.clicks).toBe(7);
  });
});

describe.concurrent('hosts', () => {
  it('leaves out local, preview and translated hits, and counts them', async () => {
    const hosts = {
      'example.com': 100,
      localhost: 210,
      'shop-git-x.vercel.app': 5,
      'example-com.translate.goog': 3,
      'app.example.com': 20,
    };
    const rows = Object.entries(hosts).map(([host, views]) => [host, '/pricing', views]);
    const site = await siteWith('https://example.com', ga4(['Hostname', 'Page path', 'Views'], ...rows));
    expect(await site.pages('views')).toEqual({ '/pricing': 100, 'app.example.com/pricing': 20 });
    const report = await site.report();
    expect(report.totals.views).toBe(120);
    expect(noteOf(report, 'left_out')).toContain('218 views on localhost');
    const listed = (await site.addresses()).hosts.map(({ kind, isCounted, views }) => [kind, isCounted, views]);
    expect(listed).toEqual([
      ['own', true, 100],
      ['local', false, 210],
      ['subdomain', true, 20],
      ['preview', false, 5],
      ['proxy', false, 3],
    ]);

    await site.choose({ includedHosts: ['https://Example-com.translate.goog/'], excludedHosts: ['app.example.com'] });
    expect((await site.report()).totals.views).toBe(103);
    expect(await site.choose({ includedHosts: ['app.example.com'] })).toMatchObject({ excludedHosts: [] });
    expect((await site.report()).totals.views).toBe(120);
  });

  it('narrows sources that name their host', async () => {
    const rows = [
      ['blog.example.com', 'google / organic', 21],
      ['example.com', 'google / organic', 280],
    ];
    const site = await siteWith(
      'https://blog.example.com',
      ga4(['Hostname', 'Session source / medium', 'Sessions'], ...rows),
    );
    expect((await site.report()).totals.sessions).toBe(21);
  });

  it('keeps a chart when next to nothing lies outside', async () => {
    const site = await siteWith('https://blog.example.com', [
      chart(10),
      pagesTable({ 'blog.example.com/a': 250, 'example.com/': 1 }),
    ]);
    expect((await site.report()).totals.clicks).toBe(280);
  });

  it('does not let an export of another part of the domain replace the site’s own', async () => {
    const site = await siteWith('https://blog.example.com', pagesTable({ 'blog.example.com/a': 5 }), [
      chart(9),
      pagesTable({ 'example.com/': 250 }),
    ]);
    expect(await site.pages('clicks')).toEqual({ '/a': 5 });
    expect(noteOf(site.results[1].tables[0], 'wider_property')).toMatch(/^Not used/);
  });

  it('says why a site is empty when all its rows lie outside', async () => {
    const site = await siteWith('https://example.com/home', [chart(9), pagesTable({ 'example.com/a': 250 })]);
    const report = await site.report();
    expect([report.totals.clicks, noteOf(report, 'left_out')]).toEqual([null, expect.stringContaining('250 clicks')]);
  });

  it('includes another domain that the user allows', async () => {
    const site = await siteWith('https://example.com');
    await site.add(pagesTable({ 'example.org/a': 5, 'localhost/a': 1 }), { allowOtherDomain: 'true' });
    expect(await site.pages('clicks')).toEqual({ 'example.org/a': 5 });
  });

  it('trusts synced totals only for the scope that they were asked for', async () => {
    const site = await siteWith('https://example.com');
    const day = { start: november.end, end: november.end };
    const synced = { origin: 'sync', narrowedTo: scopeKey(site.site) };
    await site.write('searchSite', [{ ...day, clicks: 35 }], synced);
    const rows = [
      ['example.com', 10],
      ['app.example.com', 20],
    ].map(([host, clicks]) => ({ ...day, page: `https://${host}/`, clicks }));
    await site.write('searchPages', rows, { ...synced, leftOut: () => [{ host: 'staging.example.com', clicks: 4 }] });
    const report = await site.report();
    expect([report.totals.clicks, noteOf(report, 'left_out')]).toEqual([
      35,
      expect.stringContaining('4 clicks on staging'),
    ]);
    await site.choose({ excludedHosts: ['app.example.com'] });
    expect((await site.report()).totals.clicks).toBe(10);
  });

  it('reads a page that moved into the site as the site’s, until the move is undone', async () => {
    const site = await siteWith(
      'https://blog.example.com',
      pagesTable({ 'blog.example.com/a': 5, 'example.com/blog/a': 40 }),
    );
    const [from, to] = await findPageIds(database(), site.site, ['example.com/blog/a', '/a'], { asStored: true });
    await transaction((tx) => setMoves(tx, site.site, [{ from, to }]));
    expect(await site.page('/a')).toMatchObject({ clicks: 45, spellings: ['/a', 'example.com/blog/a'] });
    await transaction((tx) => setMoves(tx, site.site, [{ from, to: null }]));
    expect(await site.pages('clicks')).toEqual({ '/a': 5 });
  });

  it.each([
    [{ excludedHosts: ['www.example.com'] }, 'own host'],
    [{ includedHosts: ['example.org/shop'] }, 'must be a host'],
    [{ includedHosts: ['a.example.com'], excludedHosts: ['A.example.com'] }, 'cannot be in both'],
    [{ keptParameters: ['a=1&b'] }, 'name of one parameter'],
  ])('refuses %j', async (fields, cause) => {
    const site = await siteWith('https://example.com');
    const { status, body } = await site.api.request('PUT', site.path, fields);
    expect([status, body.error.message]).toEqual([400, expect.stringContaining(cause)]);
  });
});

it('applies the rules to facts that were stored without them, and lets their files be imported again', async () => {
  const files = pagesTable({ 'example.com/blog/Tea': 10, 'example.com/shop': 90 });
  const site = await siteWith('https://example.com/blog/', files, ga4(['Page path', 'Views'], ['/blog/tea', 7]));
  const { key } = site.site;
  await database().$client.query(`
    update pages set read_as = null, aliases = null, in_search = false, in_analytics = false where site_key = ${key};
    update slices set left_out = null, is_path_only = true where site_key = ${key};
    update sites set fold_stamp = null where key = ${key}`);
  expect(Object.keys(await site.pages('clicks'))).toHaveLength(3);

  await upgradeFacts();
  expect(await site.pages('views')).toEqual({ '/blog/Tea': 7 });
  expect(noteOf(await site.report(), 'left_out')).toContain('90 clicks');
  const pathOnly = async () => (await site.api.get(`${site.path}/imports`)).data.map(({ isPathOnly }) => isPathOnly);
  expect(await pathOnly()).toEqual([true, true]);
  expect(await site.add(files)).toMatchObject({ unchanged: false });
  expect(await pathOnly()).toEqual([false, true]);
  expect(await site.pages('clicks')).toEqual({ '/blog/Tea': 10 });
});
