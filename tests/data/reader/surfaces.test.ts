import { describe, expect, it } from 'vitest';
import { surfacesOf } from '@/lib/data/reader/row-surfaces';
import { file, searchConsoleFiles, searchConsoleZip, zip } from '../../support/export-files';
import { read, readTable } from './read';

const named = (table) => surfacesOf(table).map(({ provider, searchType }) => `${provider} ${searchType}`);
const row = '\nhttps://example.com/a,200,10,5%,4.2';
const bingPages = `Page,Impressions,Clicks,CTR,Avg. Position${row}`;
const feedPages = file('Pages.csv', 'Top pages,Clicks,Impressions,CTR\n/a,1,10,10%');
const filters = (...rows) => file('Filters.csv', ['Filter,Value', ...rows].join('\n'));

describe('the provider', () => {
  it.each([
    ['bing', 'renamed.csv', bingPages],
    ['bing', 'renamed.csv', 'Keyword,Impressions,Clicks,CTR,Avg. Position\ntent,200,10,5%,4.2'],
    ['bing', 'renamed.csv', 'Date,Clicks,Impressions,Avg. CTR\n3/21/2026 12:00:00 AM,10,200,5'],
    ['bing', 'renamed.csv', `Sivu,Näytöt,Napsautukset,Suhde,Sijainti${row}`],
    ['bing', 'example.com_PageTrafficReport_3_21_2026.csv', 'Page,Clicks,Impressions\n/a,1,2'],
    ['bing', 'march-bing-pages.csv', 'Page,Clicks,Impressions\n/a,1,2'],
    ['bing', 'a.csv', 'Source,Page,Clicks,Impressions\nBing,/a,1,2'],
    ['bing', 'moved.csv', 'Avg. Position,CTR,Clicks,Impressions,Page,Notes\n4.2153846,5%,10,200,/a,new'],
    ['google', 'report.csv', 'Page,Clicks,Impressions,CTR,Avg. Position\n/a,10,200,5%,4.22'],
    ['google', 'plumbing-pages.csv', 'Page,Clicks,Impressions\n/a,1,2'],
    ['google', 'dump.csv', `page,impressions,clicks,ctr,position${row}`],
    ['google', 'looker.csv', `Landing Page,Impressions,Url Clicks,URL CTR,Average Position${row}`],
  ])('is %s for %s with %j', async (provider, name, content) => {
    const { tables } = await read([file(name, content)]);
    expect(tables.map(named)).toEqual([[`${provider} web`]]);
  });

  it('says why where it is a guess, and yields to the user', async () => {
    expect((await readTable(bingPages)).guess.message).toContain('its columns are those of Bing');
    const told = await readTable(bingPages, { provider: 'google' });
    expect([named(told), told.guess]).toEqual([['google web'], undefined]);
  });

  it('keeps Bing from the dates and filters of a Google export beside it', async () => {
    const { tables } = await read([...searchConsoleFiles({ filters: [['Page', '+/a']] }), file('b.csv', bingPages)]);
    expect(tables.at(-1)).toMatchObject({ period: null, filter: '' });
  });

  const preamble = (range) => `# ----\n# A view\n# Pages\n# ${range}\n# ----\n\n`;
  it.each([
    ['universalAnalytics', `${preamble('20220301-20220331')}Page,Pageviews\n/,5`],
    ['universalAnalytics', `${preamble('20220301-20220331')}Seite,Seitenaufrufe,Besuchszeit\n/,5,00:01:10`],
    ['universalAnalytics', 'Landing Page,Sessions,% New Sessions\n/,5,40%'],
    ['google', `${preamble('20220301-20220331')}Page path,Views,Entrances\n/,5,4`],
    ['google', `${preamble('20260301-20260331')}Page path,Views,Time on page\n/,5,00:01:10`],
  ])('of visits is %s for %j', async (provider, content) => {
    expect((await readTable(content)).surface).toEqual({ provider, searchType: null });
  });
});

describe('the search type', () => {
  it.each([
    ['discover', [zip('example.com-Performance-on-Discover-2026-03-30.zip', [feedPages])]],
    ['googleNews', [zip('example.com-Performance-on-Google-News-2026-03-30.zip', [feedPages])]],
    ['discover', [feedPages, filters('Date,Last 3 months', 'Country,Canada')]],
    ['discover', [feedPages]],
    ['googleNews', [feedPages, file('Devices.csv', 'Device,Clicks,Impressions,CTR\nMobile,1,10,10%')]],
    ['web', [feedPages, filters('Search type,Web', 'Date,Last 3 months')]],
    ['web', [feedPages, file('Queries.csv', 'Top queries,Clicks,Impressions,CTR\ntent,1,10,10%')]],
    ['image', [searchConsoleFiles()[2], file('Filter.csv', 'Filtern,Wert\nSuchtyp,Bild\nDatum,Letzte 3 Monate')]],
    ['news', [searchConsoleFiles()[2], filters('Search type,News')]],
    ['other', [searchConsoleFiles()[2], filters('Search type,Shopping')]],
  ])('is %s (%#)', async (searchType, files) => {
    expect(named((await read(files)).tables[0])).toEqual([`google ${searchType}`]);
  });

  it('is each row’s own where a column names it, under any heading', async () => {
    const table = await readTable('kind,page,clicks,impressions\nweb,/a,1,2\nimage,/a,3,4');
    expect(named(table)).toEqual(['google web', 'google image']);
  });

  it('parts a feed from a search export sent loose with it', async () => {
    const { tables } = await read([...searchConsoleFiles(), feedPages, filters('Date,2026-02-01 - 2026-02-07')]);
    const pages = tables.filter(({ kind }) => kind === 'searchPages');
    expect(pages.map(({ surface, period }) => [surface.searchType, period.start])).toEqual([
      ['web', '2026-03-01'],
      ['discover', '2026-02-01'],
    ]);
  });

  it('is not guessed where loose tables could belong to either of two exports', async () => {
    const loose = [searchConsoleFiles()[2], filters('Search type,Web'), filters('Search type,Image')];
    const { tables, skipped } = await read([...loose, searchConsoleZip()]);
    expect(tables.filter(({ kind }) => kind === 'searchPages')).toHaveLength(1);
    expect(skipped).toEqual([{ file: 'Pages.csv', reason: expect.stringContaining('several search types') }]);
  });
});
