import { describe, expect, it } from 'vitest';
import { database } from '@/db/connection';
import { loadImportedKeywords, loadImportedPages } from '@/lib/data/imports/load-lists';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import {
  csv,
  exportPeriod,
  file,
  ga4Files,
  ga4Report,
  searchConsoleFiles,
  searchTable,
  upload,
} from '../../support/export-files';
import { stored } from './stored';

withDatabase({ worker: true });

async function imported(files, fields = {}) {
  const owner = await newSite();
  const { error, result } = await upload(owner, files, fields);
  expect(error).toBeNull();
  return { ...owner, result };
}

const table = (...lines) => [file('a.csv', lines.join('\n'))];
const periods = ({ slices }) => slices.map(({ start, end }) => `${start} ${end}`);

describe.concurrent('Search Console tables', () => {
  it.each([
    [[['Page', '+/blog/']], 'Page: +/blog/'],
    [[['Country', 'Canada']], 'Country: Canada'],
  ])('filtered by %j never pass as, or replace, the whole site', async (filters, filter) => {
    const owner = await imported(searchConsoleFiles({ filters, dailyClicks: 5 }));
    const alone = await stored(owner, 'searchPages');
    expect([alone.slices[0].basis, alone.slices[0].filter, alone.notes]).toEqual(['filtered', filter, ['filtered']]);
    await upload(owner, searchConsoleFiles());
    await upload(owner, searchConsoleFiles({ filters, dailyClicks: 6 }));
    expect((await stored(owner, 'searchSite')).sum('clicks')).toBe(1400);
  });

  it('keep weeks as periods', async () => {
    const weeks = searchTable('Chart.csv', 'Date Range', [
      ['2026-03-04 - 2026-03-07', 4, 40, 2],
      ['2026-03-08 - 2026-03-14', 7, 70, 2],
    ]);
    const owner = await imported([weeks, searchConsoleFiles()[2]]);
    expect(periods(await stored(owner, 'searchSite'))).toEqual(['2026-03-04 2026-03-07', '2026-03-08 2026-03-14']);
    expect(periods(await stored(owner, 'searchPages'))).toEqual(['2026-03-04 2026-03-14']);
  });

  it('by the hour are marked as partial, and never join or replace whole days', async () => {
    const hours = searchTable('Chart.csv', 'Time (UTC)', [
      ['2026-03-28T23:00:00', 1, 10, 2],
      ['2026-03-29T00:00:00', 2, 10, 2],
    ]);
    const owner = await imported([hours, searchConsoleFiles()[2]]);
    expect(await stored(owner, 'searchSite')).toMatchObject({ rows: [{ clicks: 3 }], notes: ['partial'] });
    expect((await stored(owner, 'searchPages')).notes).toEqual(['partial']);
    await upload(owner, searchConsoleFiles());
    expect((await stored(owner, 'searchSite')).sum('clicks')).toBe(1400);
  });

  it('of a comparison become two periods, the earlier just before the given one', async () => {
    const header = ['Clicks', 'Impressions', 'Position'].flatMap((name) => [
      `Last 7 days ${name}`,
      `Previous 7 days ${name}`,
    ]);
    const owner = await imported(table(`Top pages,${header}`, '/new,5,0,50,0,3,0', '/old,0,2,0,40,0,8'), {
      start: '2026-03-08',
      end: '2026-03-14',
    });
    const pages = await stored(owner, 'searchPages');
    expect(periods(pages)).toEqual(['2026-03-01 2026-03-07', '2026-03-08 2026-03-14']);
    expect(pages.rows).toMatchObject([
      { path: '/new', position: 3 },
      { path: '/old', position: 8 },
    ]);
    const tooLong = await upload(owner, [table(`Top pages,${header}`, '/new,5,0,50,0,3,0')].flat(), exportPeriod);
    expect(tooLong.error.message).toContain('the dates given span 28 days');
  });

  it('cut at 1,000 rows say so by name', async () => {
    const queries = searchTable(
      'Queries.csv',
      'Top queries',
      Array.from({ length: 1000 }, (_, index) => [`tent ${index}`, 1, 10, 2]),
    );
    const { slices } = await stored(await imported([queries], exportPeriod), 'searchQueries');
    expect(slices[0].notes).toEqual([
      { code: 'capped', message: expect.stringMatching(/Queries table stops at its top 1,000 .* missing\.$/) },
    ]);
  });

  it('cut across their days warn that changes may be overstated', async () => {
    const rows = Array.from({ length: 1000 }, (_, index) => `2026-03-0${1 + (index % 2)},tent ${index},1,10`);
    const dump = file('dump.csv', ['date,query,clicks,impressions', ...rows].join('\n'));
    const { slices } = await stored(await imported([dump]), 'searchQueries');
    expect(slices[0].notes).toContainEqual({ code: 'capped', message: expect.stringContaining('overstate') });
  });

  it('of query-and-page rows give lower bounds, which yield to a real table', async () => {
    const dump = table(
      'date,query,page,clicks,impressions,position',
      '2026-03-01,tent,/a,3,30,2',
      '2026-03-01,stove,/a,1,10,6',
      '2026-03-01,tent,/a#size,1,30,2',
    );
    const owner = await imported(searchConsoleFiles().slice(0, 1));
    await upload(owner, dump);
    expect(await stored(owner, 'searchPages')).toMatchObject({
      rows: [{ path: '/a', clicks: 5, impressions: 40, position: 3 }],
      slices: [{ basis: 'summed' }],
      notes: ['lower_bound'],
    });
    expect((await stored(owner, 'searchQueries')).rows).toMatchObject([{ clicks: 1 }, { clicks: 4, impressions: 30 }]);
    expect((await stored(owner, 'searchQueryPages')).slices).toMatchObject([{ basis: 'whole', notes: [] }]);
    expect((await stored(owner, 'searchSite')).sum('clicks')).toBe(1400);
  });

  it('by day and page vouch for a short quiet run, not for a missing month, and give no site total', async () => {
    const days = ['2026-03-01', '2026-03-02', '2026-03-04', '2026-05-01'];
    const owner = await imported(table('date,page,clicks', ...days.map((day) => `${day},/a,1`)));
    expect((await stored(owner, 'searchPages')).slices.map(({ rowCount }) => rowCount)).toEqual([1, 1, 0, 1, 1]);
    expect((await stored(owner, 'searchSite')).slices).toEqual([]);
  });

  it('from the bulk export by page count positions from zero, and keep withheld queries in their page', async () => {
    const row = (query, type, rest) =>
      `2026-03-01,sc-domain:example.com,https://example.com/a,${query},${!query},usa,${type},MOBILE,${rest}`;
    const header =
      'data_date,site_url,url,query,is_anonymized_query,country,search_type,device,impressions,clicks,sum_position';
    const owner = await imported(
      table(
        header,
        row('tent', 'WEB', '10,2,0'),
        row('tent', 'WEB', '10,1,20'),
        row('', 'WEB', '20,4,100'),
        row('tent', 'IMAGE', '99,9,0'),
      ),
    );
    expect((await stored(owner, 'searchQueryPages')).rows).toMatchObject([{ term: 'tent', clicks: 3, position: 2 }]);
    expect(await stored(owner, 'searchPages')).toMatchObject({
      rows: [{ clicks: 7, impressions: 40, position: 4 }],
      slices: [{ basis: 'whole' }],
    });
    expect((await stored(owner, 'searchPages', undefined, { searchType: 'image' })).sum('clicks')).toBe(9);
  });

  it('from the shards of one BigQuery export are added, but two exports of the same day are not', async () => {
    const shard = (name, page, clicks) =>
      file(name, `data_date,url,query,impressions,clicks,sum_position\n2026-03-01,/${page},tent,10,${clicks},0`);
    const second = shard('urls-000000000001.csv', 'b', 3);
    const owner = await imported([shard('urls-000000000000.csv', 'a', 2), second, second]);
    expect((await stored(owner, 'searchPages')).rows).toMatchObject([{ clicks: 2 }, { clicks: 3 }]);
    expect(owner.result.tables).toMatchObject([{ rows: 2, totals: { clicks: 5 } }]);
    const twice = await imported([shard('urls-202603011200.csv', 'a', 2), shard('urls-202603021200.csv', 'a', 2)]);
    expect((await stored(twice, 'searchPages')).sum('clicks')).toBe(2);
  });

  it.each([
    ['Date,No video indexed,Video indexed,Impressions\n2026-03-02,4,9,7', 'video indexing report'],
    ['Date,Impressions\n2026-03-02,7', 'has no clicks'],
  ])('of other reports neither replace days nor lend dates (%j)', async (content, reason) => {
    const owner = await imported([...searchConsoleFiles(), file('Other.csv', content)]);
    expect(owner.result.skipped).toContainEqual({ file: 'Other.csv', reason: expect.stringContaining(reason) });
    expect((await upload(owner, [file('Other.csv', content)])).status).toBe('failed');
    expect((await stored(owner, 'searchSite')).sum('clicks')).toBe(1400);
  });

  it('from the bulk export by site give whole site totals', async () => {
    const header =
      'data_date,site_url,query,is_anonymized_query,country,search_type,device,impressions,clicks,sum_top_position';
    const owner = await imported(
      table(
        header,
        '2026-03-01,https://example.com/,tent,false,usa,WEB,MOBILE,10,2,10',
        '2026-03-01,https://example.com/,,true,can,WEB,DESKTOP,10,3,30',
      ),
    );
    expect(await stored(owner, 'searchSite')).toMatchObject({
      rows: [{ clicks: 5, position: 3 }],
      slices: [{ basis: 'whole' }],
    });
    expect((await stored(owner, 'searchQueries')).sum('clicks')).toBe(2);
    expect((await stored(owner, 'searchDevices')).rows.map(({ term }) => term)).toEqual(['Desktop', 'Mobile']);
    expect((await stored(owner, 'searchCountries')).rows.map(({ term }) => term)).toEqual(['Canada', 'United States']);
  });
});

describe.concurrent('GA4 reports', () => {
  it('go to their datasets, with their own dates', async () => {
    const period = { start: '2026-02-01', end: '2026-02-28' };
    const owner = await imported([...searchConsoleFiles(), ...ga4Files({ period })]);
    const [pages, landings, sources] = await Promise.all(
      ['analyticsPages', 'analyticsLandings', 'analyticsSources'].map((name) => stored(owner, name)),
    );
    expect([pages.sum('views'), landings.sum('sessions'), sources.sum('sessions')]).toEqual([4200, 2940, 2940]);
    expect(landings.rows[0]).toEqual({
      path: '/',
      term: 'chatgpt.com / referral',
      views: null,
      sessions: 40,
      engaged: 20,
      keyEvents: 0,
    });
    expect([periods(pages), periods(await stored(owner, 'searchPages'))]).toEqual([
      ['2026-02-01 2026-02-28'],
      ['2026-03-01 2026-03-28'],
    ]);
  });

  it('of one dataset and period are never added: the richer is kept', async () => {
    const owner = await imported([
      ga4Files()[1],
      ga4Report('plain.csv', [
        ['Landing page', 'Sessions'],
        ['/', 5000],
      ]),
    ]);
    expect((await stored(owner, 'analyticsLandings')).sum('sessions')).toBe(2940);
    expect(owner.result.skipped).toEqual([{ file: 'plain.csv', reason: expect.stringContaining('never added') }]);
  });

  it('by title and landing page add views, but not sessions', async () => {
    const rows = [
      ['Page title', 'Landing page + query string', 'Views', 'Sessions'],
      ['B', '/a', 4, 3],
      ['A', '/a', 12, 10],
      ['A', '/a?gclid=1', 2, 2],
    ];
    const owner = await imported([ga4Report('a.csv', rows, { audience: 'Country is Canada, Mexico' })]);
    expect(await stored(owner, 'analyticsLandings')).toMatchObject({
      rows: [{ sessions: 12, engaged: null }],
      slices: [{ filter: 'Country is Canada, Mexico' }],
    });
    expect(await stored(owner, 'analyticsPages')).toMatchObject({
      rows: [{ views: 18 }],
      notes: ['filtered', 'views_by_landing'],
    });
  });

  it('take no landings from a page report, and no session source from a first-user source', async () => {
    const owner = await imported([
      ga4Report('pages.csv', [
        ['Page path', 'Views', 'Sessions'],
        ['/a', 9, 5],
      ]),
      ga4Report('first.csv', [
        ['Landing page', 'First user source / medium', 'Sessions'],
        ['/b', 'chatgpt.com / referral', 3],
      ]),
    ]);
    expect((await stored(owner, 'analyticsLandings')).rows).toMatchObject([{ path: '/b', term: null, sessions: 3 }]);
    expect((await stored(owner, 'analyticsPages')).rows).toMatchObject([{ views: 9, sessions: null }]);
  });

  it('that cannot be used fail with the reason', async () => {
    const { error } = await upload(await newSite(), [
      ga4Report('a.csv', [
        ['Page title and screen class', 'Views'],
        ['Home', 9],
      ]),
    ]);
    expect(error.message).toContain('a.csv: It names pages by title alone.');
  });
});

it('stores keyword lists and page inventories until their import is undone', async () => {
  const keywords = csv([
    ['keyword', 'volume', 'difficulty', 'intent', 'parent_topic', 'source', 'current_url', 'serp_features'],
    ['tent', 900, 12, 'commercial', 'camping', 'ahrefs', '/a', 'Video, Images'],
    ['Tent', 900, '', '', '', '', '/b', ''],
  ]);
  const crawl = csv([
    ['Address', 'Content Type', 'Status Code', 'Indexability', 'Title 1', 'Clicks', 'Impressions'],
    ['https://example.com/a/', 'text/html; charset=UTF-8', 200, 'Non-Indexable', 'Tents', 1, 5],
    ['https://example.com/a.png', 'image/png', 200, 'Indexable', '', '', ''],
    ['https://example.com/old', 'text/html', 301, 'Non-Indexable', '', '', ''],
  ]);
  const pages = 'url,title,h1,meta_description,word_count\n/b,Stoves,Our stoves,Light and hot,"1,200"';
  const { site, api, path, result } = await imported([
    file('k.csv', keywords),
    file('c.csv', crawl),
    file('p.csv', pages),
  ]);
  const lists = () => Promise.all([loadImportedKeywords(database(), site), loadImportedPages(database(), site)]);
  expect(await lists()).toMatchObject([
    [
      {
        keyword: 'tent',
        volume: 900,
        difficulty: 12,
        intent: 'commercial',
        parentTopic: 'camping',
        source: 'ahrefs',
        serpFeatures: 'Video, Images',
        rankings: [{ url: '/a' }, { url: '/b' }],
      },
    ],
    [
      { path: '/a', title: 'Tents', isIndexable: false },
      { path: '/b', h1: 'Our stoves', metaDescription: 'Light and hot', wordCount: 1200, isIndexable: null },
    ],
  ]);
  await api.delete(`${path}/imports/${result.id}`);
  expect(await lists()).toEqual([[], []]);
});
