import { describe, expect, it } from 'vitest';
import { daysOf } from '@/lib/analysis/periods';
import { file, searchConsoleFiles, zip } from '../../support/export-files';
import { read, readTable } from './read';

const lines = (...rows) => rows.join('\n');

describe('a total row without a known label', () => {
  it.each([
    ['beside money and durations', 'Page,Views,Value,Duration\n/a,6,$1.00,0:10\n/b,4,$2.00,0:20\n,10,$3.00,0:15', 2],
    ['beside remarks', 'Page,Views,Notes\n/a,6,fine\n/b,4,fine\n,10,checked', 2],
    ['with its rates added up', 'Landing page,Sessions,Bounce rate\n/a,6,0.7\n/b,4,0.8\n,10,1.5', 2],
    ['at the top', 'Page,Views\n,10\n/a,6\n/b,4', 2],
    ['under one row', 'Page,Views\n/a,10\n,10', 1],
    ['of more rows than were exported', 'Page,Views\n/a,6\n/b,4\n,75', 2],
    ['of more pages than were exported, at the top', 'Page,Views\n,75\n/a,6\n/b,4', 2],
    ['of more pages than were exported, in no order', 'Page,Clicks\n/a,4\n/b,6\n,75', 2],
    ['in another language, among pages', 'Page,Clicks\n/a,6\n/b,4\nYhteensä,10', 2],
    ['in another language, among days', 'Date,Clicks\nToplam,10\n2026-03-01,6\n2026-03-02,4', 2],
    ['that counts its pages', 'Page,Views\nAll 2 pages,10\n/a,6\n/b,4', 2],
    ['above queries', 'Query,Clicks\nAll queries,10\ntent,6\nstove,4', 2],
    ['above devices', 'Device,Clicks\nAll devices,10\nMobile,6\nDesktop,4', 2],
    [
      'after each date',
      'Date,Page,Views\n2026-03-01,/a,4\n2026-03-01,/b,3\n2026-03-01,,7\n2026-03-02,/a,3\n2026-03-02,,3\n,,10',
      3,
    ],
    ['below ranked sources', 'Source,Sessions\ngoogle,5\nbing,3\nyahoo,2\nTotalt,10', 3],
  ])('is known by its sum: %s', async (_name, content, rowCount) => {
    const table = await readTable(content);
    expect([table.rowCount, table.rows.length, Object.values(table.totals)]).toEqual([rowCount, rowCount, [10]]);
  });

  it('ends queries in no order, where two figures show it', async () => {
    const table = await readTable('Query,Clicks,Impressions\ntent,3,20\nstove,5,70\nmat,2,10\nYhteensä,10,100');
    expect([table.rows.length, table.totals]).toEqual([3, { clicks: 10, impressions: 100 }]);
  });

  it('may be a little off the sum of GA4’s estimates', async () => {
    expect((await readTable('Channel,Sessions\n,990\nDirect,600\nEmail,400')).totals).toEqual({ sessions: 1000 });
  });

  it.each([
    ['a page that equals the rest', 'Page,Views\n/a,5\n/b,3\n/c,2\n/d,10'],
    ['a query that equals the rest', 'Query,Clicks\nbrand,10\ntent,6\nstove,4'],
    ['a last query that equals the rest in one figure', 'Query,Clicks\ntent,3\nstove,5\nmat,2\nbrand,10'],
    ['GA4’s largest row, which has no name', 'Landing page,Sessions\n,15\n/a,3\n/b,2'],
    [
      'the nameless rows of each day',
      'Date,Landing page,Sessions\n2026-03-01,/a,4\n2026-03-01,/b,3\n2026-03-01,,7\n2026-03-02,/a,4\n2026-03-02,,2',
    ],
    ['withheld queries', 'Query,Clicks\ntent,3\nstove,2\n,15'],
  ])('is not seen in %s', async (_name, content) => {
    expect(Object.values((await readTable(content)).totals)).toEqual([20]);
  });
});

describe('a chart whose dates have an unknown heading', () => {
  it.each([
    ['Month,Clicks,Impressions\n2026-01,5,50\n2026-02,6,60', 'searchSite', '2026-02-28'],
    ['Month,Clicks\n2026-01,5\n2026-02,6\nTotal,11', 'searchSite', '2026-02-28'],
    ['Kuukausi,Clicks\nJan 2026,5\nFeb 2026,6', 'searchSite', '2026-02-28'],
    ['Month,Sessions,Views\n2026-01,5,50\n2026-02,6,60', 'analyticsSite', '2026-02-28'],
    ['Report day,Clicks,Impressions\n2026-01-01,5,50\n2026-01-02,6,60', 'searchSite', '2026-01-02'],
  ])('is known by their following one another: %j', async (content, kind, end) => {
    expect(await readTable(content)).toMatchObject({ kind, period: { start: '2026-01-01', end } });
  });

  it.each([
    ['weeks named by one day', 'Week,Clicks,Impressions\n2026-01-05,5,50\n2026-01-12,6,60'],
    ['advertising', 'Month,Clicks,Impressions,Cost\n2026-01,5,50,3\n2026-02,6,60,4'],
  ])('is not seen in %s', async (_name, content) => {
    expect((await read([file('a.csv', content)])).tables).toEqual([]);
  });
});

describe('Universal Analytics', () => {
  const report = (...rows) => file('a.csv', lines('# ----', '# 20220301-20220314', '# ----', '', ...rows));

  it('has its chart under the table, of a figure that may be of no use', async () => {
    const table = ['Source / Medium,Users,Sessions,Pages / Session', 'google / organic,5,6,2.1', ',5,6,2.1'];
    const { tables } = await read([report(...table, '', 'Day Index,Users', '3/13/22,2', '3/14/22,3', ',5')]);
    expect(tables.map(({ totals }) => totals)).toEqual([{ sessions: 6 }]);
  });

  it.each([
    ['All Users', 110, ''],
    ['New Users', 88, 'Organic'],
  ])('repeats rows by segment, of which one counts (%s)', async (segment, views, filter) => {
    const rows = [
      '/,Organic,80',
      `/,${segment},100`,
      '/a,Organic,8',
      `/a,${segment},10`,
      ',Organic,88',
      `,${segment},110`,
    ];
    const [table] = (await read([report('Page,Segment,Pageviews', ...rows)])).tables;
    expect([table.totals, table.filter, table.rows.length]).toEqual([{ views }, filter, 2]);
  });
});

describe('the keyword column', () => {
  const keywordsOf = async (content) => (await readTable(content)).rows.map(({ query, volume }) => [query, volume]);

  it.each([
    ['a count', 'URL,Keywords,Best keyword,Best keyword volume\n/a,31,tent pegs,50\n/b,28,tent poles,20'],
    ['a seed', 'Keyword,Suggestion,Vol.\ncamping,tent pegs,50\ncamping,tent poles,20'],
    ['a seed, beside an unknown heading', 'Keyword,Ehdotus,Volume\ntent,tent pegs,50\ntent,tent poles,20'],
  ])('is not %s', async (_name, content) => {
    expect(await keywordsOf(content)).toEqual([
      ['tent pegs', 50],
      ['tent poles', 20],
    ]);
  });

  it.each([
    ['counts', 'URL,Traffic,Keywords,Page type\n/a,300,31,Guide\n/b,200,28,Review'],
    ['one value', lines('Keyword,Note', ...[...'abcde'].map((note) => `tent,${note}`))],
  ])('is asked for where it holds %s and no other will do', async (_name, content) => {
    expect(await read([file('a.csv', content)])).toMatchObject({ tables: [], unknown: [{ file: 'a.csv' }] });
  });

  it('may hold one query in a search table, and is no query where it counts them', async () => {
    const days = daysOf({ start: '2026-03-01', end: '2026-03-09' }).map((day) => `${day},tent,1,2`);
    expect((await readTable(lines('Date,Query,Clicks,Impressions', ...days))).kind).toBe('searchQueries');
    expect((await readTable('Page,Queries,Clicks,Impressions\n/a,12,1,2\n/b,7,3,4')).kind).toBe('searchPages');
  });

  it('is found under a header that has dates as a workbook holds them', async () => {
    expect(await keywordsOf('Keyword,Search vol.,46088,46089\ntent,50,3,4')).toEqual([['tent', 50]]);
  });

  it('holds no group headings', async () => {
    const groups = ['Tents,--,70', 'tent,/t,50', 'bivvy,--,20', 'Stoves,--,5', 'stove,/s,5'];
    const table = await readTable(lines('Keyword,URL,Volume', ...groups));
    expect([table.rows.map(({ query }) => query), table.totals]).toEqual([['tent', 'bivvy', 'stove'], { volume: 75 }]);
    expect(await keywordsOf('Keyword,URL,Volume\ntent,,20\nstove,,10\nmat,,10')).toHaveLength(3);
  });
});

describe('columns of an earlier period', () => {
  it.each([
    'Clicks,Impressions,Prev Clicks,Prev Impressions,Change - Clicks',
    'clicks,impressions,clicks_prev,impressions_prev,clicks_delta',
    'clicks,impressions,previousClicks,previousImpressions,clicksChange',
    'Clicks,Impressions,Clicks (previous period),Impressions (previous period),Clicks (change)',
    'Clicks (current),Impressions (current),Clicks (previous),Impressions (previous),Diff',
    'Clicks,Impressions,Clicks last year,Impressions last year,Clicks YoY',
  ])('make a second table: %s', async (header) => {
    const { tables } = await read([file('a.csv', `Query,${header}\ntent,5,50,8,80,-3`)]);
    expect(tables.map(({ totals, comparison }) => [totals, comparison.isCurrent])).toEqual([
      [{ clicks: 5, impressions: 50 }, true],
      [{ clicks: 8, impressions: 80 }, false],
    ]);
  });

  it('may be rows that are marked so', async () => {
    const { tables } = await read([file('a.csv', 'Period,Page,Clicks\ncurrent,/a,5\nprevious,/a,8\nprevious,/b,1')]);
    expect(tables.map(({ rows }) => rows.map(({ clicks }) => clicks))).toEqual([[5], [8, 1]]);
  });

  it('do so for visits too', async () => {
    const { tables } = await read([file('a.csv', 'Landing page,Sessions,Previous sessions\n/a,5,8')]);
    expect(tables.map(({ rows }) => rows[0].sessions)).toEqual([5, 8]);
  });

  it.each(['Brand Clicks', 'Clicks YoY'])('are not seen in %s', async (name) => {
    expect((await readTable(`Query,Clicks,${name}\ntent,5,12%`)).comparison).toBeNull();
  });
});

describe('hours', () => {
  const hours = (day, from, to) =>
    Array.from({ length: to - from + 1 }, (_, at) => `2026-03-0${day}T${String(from + at).padStart(2, '0')}:00:00,1`);

  it.each([
    ['day', 'Date + hour,Sessions', [...hours(1, 7, 9), ...hours(2, 7, 9), ...hours(3, 7, 9)]],
    ['day', 'Date + hour,Sessions,Notes', ['2.026.030.107,1,a', '2026030208.0,1,b', '2 026 030 309,1,c']],
    ['day', 'Time,Clicks', [...hours(1, 0, 23), ...hours(2, 0, 23)]],
    ['hour', 'Time,Clicks', [...hours(1, 14, 23), ...hours(2, 0, 13)]],
  ])('have the grain %s under %s (%#)', async (grain, header, rows) => {
    expect((await readTable(lines(header, ...rows))).grain).toBe(grain);
  });
});

describe('a report that is not used', () => {
  it.each([
    ['Core Web Vitals', 'Date,Poor,Need improvement,Good\n2026-03-01,1,2,3'],
    ['Page indexing', 'URL,Last crawled\nhttps://example.com/a,2026-03-01'],
    ['Links', 'Target page,Incoming links,Linking sites\nhttps://example.com/,5,2'],
    ['Links', 'Site,Linking pages,Target pages\nexample.org,5,2'],
    ['Links', 'Linking page\nhttps://example.org/a\nhttps://example.org/b'],
    ['Links', 'Rank,Link text\n1,example\n2,tents'],
    ['Crawl stats', 'Date,Total crawl requests,Total download size (Bytes)\n2026-03-01,5,9000'],
    ['rich results', 'Date,Invalid,Valid\n2026-03-01,0,12'],
    ['Yandex', 'Query,Impressions,Clicks,CTR %,Avg. position,Avg. click position\ntent,10,1,10,3,2'],
    ['paid search', 'Search term,Match type,Clicks,Impr.,Cost\ntent,Exact,3,40,2.5'],
    ['backlink', 'Referring page title,Referring page URL,Keywords,Anchor\nHome,https://example.org/,3,tents'],
  ])('is named: %s (%#)', async (name, content) => {
    const reading = await read([file('Table.csv', content)]);
    expect(reading).toEqual({
      tables: [],
      unknown: [],
      skipped: [{ file: 'Table.csv', reason: expect.stringContaining(name) }],
    });
  });

  it('is named in any language by its download, and lends no dates', async () => {
    const parts = [file('Kaavio.csv', 'Päivä,Huono,Hyvä\n2026-03-01,1,2'), file('Taulukko.csv', 'Osoite\n/a\n/b')];
    const { tables, unknown, skipped } = await read([
      zip('example.com-core-web-vitals-2026-03-30.zip', parts),
      searchConsoleFiles()[2],
    ]);
    expect([tables.map(({ period }) => period), unknown]).toEqual([[null], []]);
    expect(skipped.map(({ reason }) => reason)).toEqual(Array(2).fill(expect.stringContaining('Core Web Vitals')));
  });

  it('is not seen in search figures that such columns were joined to', async () => {
    expect((await readTable('URL,Clicks,Impressions,Last crawled\n/a,1,2,never')).kind).toBe('searchPages');
  });
});
