import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import {
  csv,
  exportPeriod,
  file,
  ga4Report,
  searchConsoleFiles,
  searchConsoleZip,
  searchTable,
  zip,
} from '../../support/export-files';
import { read, readTable, workbook } from './read';

const figures = '30,1000,3%,4.5';

describe('Search Console', () => {
  it('reads a zip, loose files and a workbook alike', async () => {
    const sheets = searchConsoleFiles().map(({ name, buffer }) => [
      name,
      buffer
        .toString()
        .split('\n')
        .map((line) => line.split(',')),
    ]);
    const book = workbook('a.xlsx', Object.fromEntries(sheets));
    const essence = async (files) =>
      (await read(files)).tables.map(({ kind, period, rows }) => ({ kind, period, rows }));
    const loose = await essence(searchConsoleFiles());
    expect(loose.map(({ kind, period }) => [kind, period])).toContainEqual(['searchPages', exportPeriod]);
    for (const packed of [searchConsoleZip(), book, zip('outer.zip', [book])])
      expect(await essence([packed])).toEqual(loose);
  });

  it.each([
    'Häufigste Suchanfragen,Klicks,Impressionen,CTR,Position',
    'Requêtes les plus fréquentes,Clics,Impressions,CTR,Position',
    'Consultas principales,Clics,Impresiones,CTR,Posición',
    'Top consultas,Cliques,Impressões,CTR,Posição',
    '上位のクエリ,クリック数,表示回数,CTR,掲載順位',
    '热门查询,点击次数,展示,点击率,排名',
    'Meest uitgevoerde zoekopdrachten,Aantal klikken,Vertoningen,CTR,Positie',
    'Najczęstsze zapytania,Kliknięcia,Wyświetlenia,CTR,Pozycja',
    'Query più frequenti,Clic,Impressioni,CTR,Posizione',
    'Популярные запросы,Kлики,Показы,CTR,Позиция',
  ])('knows %s by name', async (header) => {
    const rows = [{ query: 'tent', clicks: 30, impressions: 1000, position: 4.5 }];
    expect(await readTable(`${header}\ntent,${figures}`)).toMatchObject({
      kind: 'searchQueries',
      isByShape: false,
      rows,
    });
  });

  it('recognises an export in an unlisted language by its shape, filters included', async () => {
    const table = (name, ...keys) =>
      file(
        `${name}.csv`,
        [`${name},Tıklamalar,Gösterimler,TO,Konum`, ...keys.map((key) => `${key},${figures}`)].join('\n'),
      );
    const { tables, unknown } = await read([
      table('Tarih', '2026-03-01', '2026-03-02'),
      table('En çok yapılan sorgular', 'çadır', 'kamp'),
      table('En alakalı sayfalar', 'https://example.com/'),
      table('Ülke', 'Türkiye', 'Almanya'),
      table('Cihaz', 'Mobil', 'Masaüstü'),
      table('Arama Görünümü', 'Ürün snippetleri'),
      file('Filtreler.csv', 'Filtre,Değer\nArama türü,Web\nTarih,Son 3 ay\nSayfa,+/blog/'),
    ]);
    expect(tables.map(({ kind }) => kind)).toEqual([
      'searchSite',
      'searchQueries',
      'searchPages',
      'searchCountries',
      'searchDevices',
      'searchAppearance',
    ]);
    expect(tables[1]).toMatchObject({ period: { start: '2026-03-01', end: '2026-03-02' }, filter: 'Sayfa: +/blog/' });
    expect(unknown).toEqual([]);
  });

  it.each([
    ['five columns whose rate is not clicks over impressions', 'Item,Sold,Stock,Margin,Price\ntent,30,1000,45%,4.5'],
    ['an advertising report', `Date,Campaign,Clicks,Impressions,Cost\n2026-03-01,Spring,30,1000,12`],
    ['two columns of clicks', 'Page,Clicks,Clicks\n/a,1,2'],
    ['prose', 'This folder holds the March export.\nAsk us if something is missing.'],
  ])('does not take %s for an export', async (_name, content) => {
    expect(await read([file('Chart.csv', content)])).toMatchObject({ tables: [], unknown: [{ file: 'Chart.csv' }] });
  });

  it.each([
    ['Date Range', ['2026-03-02 - 2026-03-07', '2026-03-08 - 2026-03-14'], 'range', '2026-03-14'],
    ['Date', ['2026-02', '2026-03'], 'range', '2026-03-31'],
    ['Time (UTC+01:00)', ['2026-03-02T23:00:00', '2026-03-03T00:00:00'], 'hour', '2026-03-03'],
  ])('tells what a row covers under %s', async (header, keys, grain, end) => {
    const { buffer } = searchTable(
      '',
      header,
      keys.map((key) => [key, 1, 10, 2]),
    );
    expect(await readTable(buffer)).toMatchObject({ grain, period: { end } });
  });

  it('takes a custom period from the filters where the chart is missing', async () => {
    const filters = file('Filtry.csv', 'Filtruj,Wartość\nTyp wyszukiwania,Internet\nData,16 wrz 2026-13 paź 2026');
    const { tables } = await read([searchConsoleFiles()[2], filters]);
    expect(tables[0]).toMatchObject({ period: { start: '2026-09-16', end: '2026-10-13' }, filter: '' });
  });

  it.each([
    [['Clicks', 'Impressions', 'CTR', 'Position'], 'Top pages'],
    [['Tıklamalar', 'Gösterimler', 'TO', 'Konum'], 'Sayfalar'],
  ])('gives a comparison as two tables, without the rows absent from each (%s)', async (names, key) => {
    const header = names.flatMap((name) => [`3/15/26 - 3/21/26 ${name}`, `3/1/26 - 3/7/26 ${name}`]);
    const { tables } = await read([
      file('a.csv', `${key},${header}\n/new,5,0,50,0,10%,0%,3,0\n/old,0,2,0,40,0%,5%,0,8`),
    ]);
    expect(tables).toMatchObject([
      { rowCount: 2, period: { start: '2026-03-15', end: '2026-03-21' }, rows: [{ page: '/new', position: 3 }] },
      { rowCount: 2, period: { start: '2026-03-01', end: '2026-03-07' }, rows: [{ page: '/old', clicks: 2 }] },
    ]);
  });

  it('reads a Looker Studio table, and joins an address that was wrapped', async () => {
    const text =
      'Date,Landing Page,Url Clicks,Impressions,URL CTR,Average Position\n"Mar 9, 2026","https://example.com/a \nb",3,"1,475",0.2%,7';
    const rows = [{ page: 'https://example.com/ab', impressions: 1475, period: { start: '2026-03-09' } }];
    expect(await readTable(text)).toMatchObject({ kind: 'searchPages', rows });
  });

  it('finds the current period of a comparison whose columns were moved', async () => {
    const { tables } = await read([file('a.csv', 'Previous 7 days Clicks,Last 7 days Clicks,Top pages\n1,2,/a')]);
    expect(tables[0]).toMatchObject({ comparison: { isCurrent: true }, totals: { clicks: 2 } });
  });

  it('does not take a note inside an export for keywords', async () => {
    const { skipped } = await read([zip('a.zip', [...searchConsoleFiles(), file('notes.txt', 'Exported in March')])]);
    expect(skipped).toMatchObject([{ file: 'a.zip/notes.txt' }]);
  });

  it('keeps a query that looks like a comment', async () => {
    expect((await readTable('Query,Page,Clicks\ntent,/a,1\n# 1 tent,/a,2')).totals.clicks).toBe(3);
  });

  it.each([
    [['2026-03-01', '2026-03-02'], { start: '2026-03-01', end: '2026-03-02' }],
    [['2026-01', '2026-02'], { start: '2026-01-01', end: '2026-02-28' }],
    [['2026-03-02', '2026-03-09'], null],
  ])('finds the dates of a dump under an unknown name, unless they may be weeks (%j)', async (dates, period) => {
    const rows = dates.map((date) => `${date},/a,1,10`);
    expect((await readTable(['When,Page,Clicks,Impressions', ...rows].join('\n'))).period).toEqual(period);
  });

  it('knows devices in an unlisted language', async () => {
    const rows = ['Mobiili', 'Tietokone', 'Tabletti'].map((device) => `${device},1,10,10%,2.5`);
    expect((await readTable(['Laite,Klikkaukset,Näyttökerrat,KP,Sijainti', ...rows].join('\n'))).kind).toBe(
      'searchDevices',
    );
  });

  it('shows the header of an unknown table that leaves a column unnamed', async () => {
    const { unknown } = await read([file('a.csv', ',where,hits,seen\n0,/a,3,30\n1,/b,4,40')]);
    expect(unknown[0].preview).toMatchObject({ header: ['', 'where', 'hits', 'seen'], rows: { length: 2 } });
  });

  it('keeps a query that is the word "total", and drops a total row', async () => {
    const table = (last) => readTable(`Top queries,Clicks,Impressions\ntent,5,50\nstove,3,30\n${last}`);
    expect((await table('total,2,20')).totals.clicks).toBe(10);
    expect((await table('total,8,80')).totals.clicks).toBe(8);
    expect((await table(',8,80')).totals.clicks).toBe(8);
  });
});

describe('GA4', () => {
  const exploration = (rows) => `# ------\n# Example\n# Free form 1\n# 20260301-20260328\n# ------\n\n${csv(rows)}`;

  it("leaves an exploration's total row out of the sums", async () => {
    const table = await readTable(
      exploration([
        ['Landing page', 'Sessions'],
        ['', 9, 'Grand total'],
        ['/a', 7],
        ['', 3],
      ]),
    );
    expect(table).toMatchObject({
      period: exportPeriod,
      rowCount: 2,
      totals: { sessions: 10 },
      statedTotals: { sessions: 9 },
    });
  });

  it.each(['Sessions', 'Active users'])('finds the total row of %s by an unknown breakdown', async (figure) => {
    expect(
      (
        await readTable(
          exploration([
            ['Nth week', figure],
            ['', 9, 'Grand total'],
            ['0001', 9],
          ]),
        )
      ).rowCount,
    ).toBe(1);
  });

  it.each([
    [['Device category', 'mobile', 'desktop', 'Totals'], 9, ''],
    [['Segment', 'Buyers', 'All Users', 'Totals'], 4, ''],
    [['Segment', 'Buyers', 'Readers', 'Totals'], 9, 'Buyers, Readers'],
  ])('takes the columns of a pivot that stand for the site (%s)', async (above, sessions, filter) => {
    const table = await readTable(
      exploration([above, ['Landing page', 'Sessions', 'Sessions', 'Sessions'], ['/a', 5, 4, 9]]),
    );
    expect(table).toMatchObject({ totals: { sessions }, filter });
  });

  it('keeps stacked periods and the tables of a snapshot apart', async () => {
    const february = { start: '2026-02-01', end: '2026-02-28' };
    const sources = (sessions) => [
      ['Session source / medium', 'Sessions'],
      ['google / organic', sessions],
    ];
    const parts = [
      ga4Report('', sources(5), { audience: '' }),
      ga4Report('', sources(7), { period: february, audience: '' }),
      ga4Report('', [['Event name', 'Key events']], { audience: '' }),
      ga4Report(
        '',
        [
          ['Nth day', 'Views'],
          ['0002', 4],
        ],
        { audience: 'Views over time' },
      ),
    ];
    const { tables } = await read([file('a.csv', parts.map(({ buffer }) => buffer).join('\n'))]);
    expect(tables).toMatchObject([
      { period: exportPeriod, totals: { sessions: 5 } },
      { period: february, totals: { sessions: 7 } },
      { kind: 'analyticsOther', rowCount: 0 },
      { kind: 'analyticsSite', filter: '', rows: [{ views: 4, period: { start: '2026-03-03' } }] },
    ]);
  });

  it.each([
    ['Engagement rate', '0.75'],
    ['Engagement rate', '75%'],
    ['Engagement rate (%)', '75'],
    ['Bounce rate', '0.25'],
  ])('recovers engaged sessions from %s of %s', async (name, rate) => {
    expect((await readTable(`Landing page,Sessions,${name}\n/a,200,${rate}`)).rows).toMatchObject([
      { engagedSessions: 150 },
    ]);
  });

  it('does not let a total row turn fractions into percentages', async () => {
    const { rows } = await readTable('Landing page,Sessions,Engagement rate\n/a,200,0.75\n/b,10,0.5\nTotal,210,1.25');
    expect(rows).toMatchObject([{ engagedSessions: 150 }, { engagedSessions: 5 }]);
  });

  it.each([
    ['Ruta de página y clase de pantalla', 'Vistas', 'analyticsPages'],
    ['ページパスとスクリーン クラス', '表示回数', 'analyticsPages'],
    ['Página de destino + string de consulta', 'Sessões', 'analyticsLandings'],
    ['세션 소스/매체', '세션수', 'analyticsSources'],
    ['Source/Support de la session', 'Sessions', 'analyticsSources'],
  ])('knows %s with %s', async (key, figure, kind) => {
    expect(
      (
        await readTable(
          ga4Report('', [
            [key, figure],
            ['/a', 1],
          ]).buffer,
        )
      ).kind,
    ).toBe(kind);
  });
});

describe('keyword lists', () => {
  const utf16 = (text) => iconv.encode(text, 'utf-16le', { addBOM: true });

  it.each([
    [
      'Ahrefs',
      utf16('"#"\t"Keyword"\t"KD"\t"Volume"\t"Clicks"\n"1"\t"tent"\t"12"\t"1500"\t"9"\n"2"\t"stove"\t""\t""\t""'),
    ],
    [
      'Semrush',
      'Keyword;Intent;Volume;Trend;Keyword Difficulty\ntent;"Informational, Commercial";1500;1.00,0.67,0.5;12\nstove;;n/a;;',
    ],
    [
      'Keyword Planner',
      utf16(
        'Keyword Stats\n1 de enero de 2026 - 31 de marzo de 2026\nKeyword\tSegmentation\tAvg. monthly searches\tYoY change\n\tAll\t9000.0\t\ntent\t\t1500.0\t∞\nstove\t\t\t"0,90"',
      ),
    ],
    ['abbreviated volumes', 'Keyword,Search volume\ntent,1.5K – 10K\nstove,-'],
  ])('reads %s', async (_tool, content) => {
    const rows = [
      { query: 'tent', volume: 1500 },
      { query: 'stove', volume: null },
    ];
    expect(await readTable(content)).toMatchObject({ kind: 'keywords', totals: { volume: 1500 }, rows });
  });

  it.each(['', 'keyword\n'])('reads a bare list, commas and all (header: %j)', async (header) => {
    const keywords = ['tent', 'hotels in paris, texas', '#vanlife', 'total', 'page', 'keyword', 'stove'];
    expect((await readTable(header + keywords.join('\n'))).rows.map(({ query }) => query)).toEqual(keywords);
  });
});
