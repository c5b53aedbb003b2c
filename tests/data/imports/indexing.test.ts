import { describe, expect, it } from 'vitest';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';
import { file, realFiles, searchConsoleFiles, upload, zip } from '../../support/export-files';
import { hasRealExports } from '../../support/real-exports';

withDatabase({ worker: true });

const settings = (...rows) => file('Metadata.csv', ['Property,Value', 'Sitemap,All known pages', ...rows].join('\n'));
const reasons = (name, ...rows) => file(name, ['Reason,Source,Validation,Pages', ...rows].join('\n'));
const chart = (...rows) => file('Chart.csv', ['Date,Not indexed,Indexed,Impressions', ...rows].join('\n'));
const pages = (...rows) => file('Table.csv', ['URL,Last crawled', ...rows].join('\n'));
const affected = (day) => file('Chart.csv', `Date,Affected pages\n${day},2`);

const overview = [
  chart('2026-03-01,,,80', '2026-03-02,12,"1,180",90', '2026-03-03,10,"1,190",95'),
  reasons(
    'Critical issues.csv',
    'Not found (404),Website,Not Started,3',
    'Crawled - currently not indexed,Google systems,N/A,7',
  ),
  reasons('Non-critical issues.csv', '"Indexed, though blocked by robots.txt",Website,Not Started,40'),
  settings(),
];

const summaryOf = ({ api, path }) => api.get(`${path}/index-status/summary`);

describe('the overview', () => {
  it('gives the share, the reasons and the days, changes no figure, and can be undone', async () => {
    const owner = await newSite();
    const download = zip('example.com-Coverage-2026-03-06.zip', overview);
    const { result } = await upload(owner, [download]);
    expect((await summaryOf(owner)).export).toMatchObject({
      asOf: '2026-03-03',
      scope: 'All known pages',
      indexedShare: 1190 / 1200,
      reasons: [
        { cause: 'crawled', pages: 7 },
        { cause: 'not_found', pages: 3 },
      ],
      days: [{ date: '2026-03-02', indexed: 1180, notIndexed: 12 }, { date: '2026-03-03' }],
    });
    expect((await owner.api.get(`${owner.path}/data`)).datasets).toEqual([]);
    expect((await upload(owner, [download])).result.unchanged).toBe(true);
    await owner.api.delete(`${owner.path}/imports/${result.id}`);
    expect((await summaryOf(owner)).export).toBeNull();
  });

  it('lends no dates to a Performance export beside it, and a later one lengthens its history', async () => {
    const owner = await newSite();
    const loose = overview.map(({ name, buffer }) => file(`Indexing ${name}`, buffer));
    await upload(owner, [...searchConsoleFiles(), ...loose]);
    expect(await owner.api.get(`${owner.path}/report`)).toMatchObject({ end: '2026-03-28', totals: { clicks: 1400 } });
    await upload(owner, [chart('2026-03-03,11,1191,95', '2026-03-04,9,1200,90'), settings()]);
    expect((await summaryOf(owner)).export.days.map(({ indexed }) => indexed)).toEqual([1180, 1191, 1200]);
  });

  it('is read in a language that is not listed', async () => {
    const owner = await newSite();
    const header = 'Syy;Lähde;Vahvistus;Sivut';
    await upload(owner, [
      file('Kaavio.csv', 'Päivämäärä;Ei indeksoitu;Indeksoitu;Näyttökerrat\n2.3.2026;9;91;5'),
      file(
        'Kriittiset.csv',
        `${header}\nEi löytynyt (404);Sivusto;Ei aloitettu;4\nnoindex-tagi;Sivusto;Ei aloitettu;5`,
      ),
      file('Muut.csv', `${header}\nIndeksoitu mutta estetty;Sivusto;Ei aloitettu;2`),
    ]);
    const { export: found } = await summaryOf(owner);
    expect(found).toMatchObject({ indexed: 91, reasons: [{ cause: 'noindex' }, { cause: 'not_found' }] });
  });

  it.each([
    [[chart('2026-03-02,many,5,9')], 'Chart.csv, row 2, column Not indexed: "many" is not a count.'],
    [[reasons('Issues.csv', ',Website,N/A,4')], 'the reason is missing'],
    [[overview[1]], 'names no dates'],
    [[settings()], 'Send the whole export'],
    [[zip('other.example-Coverage-2026-03-06.zip', overview)], 'is about other.example'],
    [[...overview, chart('2026-04-01,1,2,3')], 'several Page indexing exports'],
  ])('names the cause where it cannot be stored (%#)', async (files, message) => {
    expect((await upload(await newSite(), files)).error.message).toContain(message);
  });

  it.skipIf(!hasRealExports)('of a real site adds up', async () => {
    const owner = await newSite();
    await upload(owner, realFiles('indexing/en-neothink-coverage'));
    const { days, reasons: listed, notIndexed } = (await summaryOf(owner)).export;
    expect([days.length, listed.reduce((sum, row) => sum + row.pages, 0)]).toEqual([88, notIndexed]);
  });
});

it('the export of one reason, or of the indexed pages, gives each page a verdict, and the later stands', async () => {
  const owner = await newSite();
  const listed = async () => (await owner.api.get(`${owner.path}/index-status`)).data;
  const missing = pages('https://example.com/a,2026-02-20', 'https://example.com/b,1970-01-01');
  await upload(owner, [missing, affected('2026-03-03'), settings('Issue,Discovered - currently not indexed')]);
  expect(await listed()).toMatchObject([
    { url: 'https://example.com/a', isIndexed: false, cause: 'discovered', lastCrawledAt: '2026-02-20T00:00:00.000Z' },
    { lastCrawledAt: null, checkedAt: '2026-03-03T00:00:00.000Z', source: 'export' },
  ]);
  await upload(owner, [pages('https://www.example.com/a/,2026-03-08'), affected('2026-03-10'), settings()]);
  expect((await listed()).map(({ isIndexed }) => isIndexed)).toEqual([false, true]);
  const unexplained = zip('example.com-Coverage-Drilldown-2026-03-12.zip', [missing]);
  expect((await upload(owner, [unexplained])).error.message).toContain('only its Metadata says why');
});
