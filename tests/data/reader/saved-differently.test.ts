import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import { csv, file, ga4Files, zip } from '../../support/export-files';
import { read, readTable, workbook } from './read';

const header = ['Date', 'Query', 'Clicks', 'Impressions', 'CTR', 'Position'];
const body = [
  ['2026-03-04', 'café crème', '1200', '13000', '0.0923', '4.5'],
  ['2026-03-14', 'tent, "large"', '3', '1234567', '0', '14.25'],
  ['2026-03-15', '#hashtag', '0', '100', '0', '4'],
];
const clean = csv([header, ...body]);
const day = (date) => expect.objectContaining({ start: date, end: date });
const expected = [
  { period: day('2026-03-04'), query: 'café crème', clicks: 1200, impressions: 13_000, position: 4.5 },
  { period: day('2026-03-14'), query: 'tent, "large"', clicks: 3, impressions: 1_234_567, position: 14.25 },
  { period: day('2026-03-15'), query: '#hashtag', clicks: 0, impressions: 100, position: 4 },
];

const withDates = (...dates) => csv([header, ...body.map(([, ...rest], index) => [dates[index], ...rest])]);
const withNumbers = (write, delimiter) =>
  csv(
    [
      header,
      ...body.map(([date, query, ...numbers]) => [
        date,
        query,
        ...numbers.map((text, index) => write(Number(text), index === 2)),
      ]),
    ],
    delimiter,
  );
const inLocale = (locale, delimiter) =>
  withNumbers(
    (value, isRate) => value.toLocaleString(locale, isRate ? { style: 'percent', maximumFractionDigits: 2 } : {}),
    delimiter,
  );

const forms = {
  'the clean file': clean,
  'UTF-8 with a byte-order mark': `\ufeff${clean}`,
  'UTF-16LE with tabs': iconv.encode(csv([header, ...body], '\t'), 'utf-16le', { addBOM: true }),
  'UTF-16BE': iconv.encode(clean, 'utf-16be', { addBOM: true }),
  'UTF-16 without a byte-order mark': iconv.encode(clean, 'utf-16le'),
  'Windows-1252': iconv.encode(clean, 'windows-1252'),
  'accents as separate characters': clean.normalize('NFD'),
  semicolons: csv([header, ...body], ';'),
  'a sep= line': `sep=|\n${csv([header, ...body], '|')}`,
  'a space after each separator': [header, ...body]
    .map((cells) => cells.map((cell) => csv([[cell]])).join(', '))
    .join('\n'),
  CRLF: `${clean.replaceAll('\n', '\r\n')}\r\n`,
  'doubled carriage returns': clean.replaceAll('\n', '\r\r\n'),
  CR: clean.replaceAll('\n', '\r'),
  'mixed line endings': clean.replace('\n', '\r\n'),
  'thousands commas and percent signs': inLocale('en-US', ','),
  'decimal commas and thousands points': inLocale('de-DE', ';'),
  'decimal commas inside quotes': inLocale('pt-BR', ','),
  'no-break spaces between thousands': inLocale('fr-FR', ';'),
  'apostrophes between thousands': inLocale('de-CH', ';'),
  'Indian grouping': inLocale('en-IN', ','),
  'three decimals everywhere': withNumbers((value) => value.toFixed(3)),
  exponents: withNumbers((value) => value.toExponential()),
  'the day first': withDates('04/03/2026', '14/03/2026', '15/03/2026'),
  'the month first, with two-digit years': withDates('3/4/26', '3/14/26', '3/15/26'),
  'dates with points': withDates('04.03.2026', '14.03.2026', '15.03.2026'),
  'month names': withDates('Mar 4, 2026', '14-Mar-26', 'Sunday, 15 March 2026'),
  'month names in other languages': withDates('4. März 2026', '14 de março de 2026', '15 марта 2026'),
  'the year first': withDates('20260304', '2026/3/14', '2026年3月15日'),
  'dates with midnight': withDates('2026-03-04 00:00:00', '2026-03-14T00:00:00Z', '3/15/2026 12:00 AM'),
  'Excel serials': withDates('46085', '46095', '46096.0'),
  'header case and spacing': csv([header.map((name) => ` ${name.toUpperCase()}\u00a0`), ...body]),
  'columns in another order': csv([header, ...body].map((cells) => cells.toReversed())),
  'a title above the header': `Keywords\nDate,March 2026\n\n${clean}`,
  'empty rows and columns': csv(
    [[], ['', '', ''], header, body[0], [], [' '], body[1], body[2], ['', '']].map((cells) => ['', ...cells, '', '']),
    ';',
  ),
  'a line break inside a cell': clean.replace('café crème', '"café \r\ncrème"'),
  'a total row and a footnote': `${clean}\nTotal,,1203,1247667,,\n\nExported for the March review`,
  'two downloads pasted together': csv([header, body[0], header, body[1], body[2]]),
};

describe('a table saved differently', () => {
  it.each(Object.entries(forms))('reads the same with %s', async (_form, content) => {
    const { kind, grain, rows, rowCount, totals } = await readTable(content);
    expect({ kind, grain, rowCount, totals }).toEqual({
      kind: 'searchQueries',
      grain: 'day',
      rowCount: 3,
      totals: { clicks: 1203, impressions: 1_247_667 },
    });
    expect(rows).toEqual(expected);
  });

  it.each([false, true])('reads the same from a workbook with serial dates (1904 system: %s)', async (date1904) => {
    const serials = [46_085, 46_095, 46_096].map((serial) => serial - (date1904 ? 1462 : 0));
    const rows = body.map(([, query, ...numbers], index) => [serials[index], query, ...numbers.map(Number)]);
    const { tables } = await read([workbook('a.xlsx', { Data: [['Report'], [], header, ...rows] }, { date1904 })]);
    expect(tables.map((table) => table.rows)).toEqual([expected]);
  });

  it('reads the same from a folder that macOS zipped', async () => {
    const litter = [file('__MACOSX/export/._a.csv', '\0\x05\x16\x07'), file('export/.DS_Store', '\0\0\0\x01')];
    const { tables, skipped, unknown } = await read([zip('a.zip', [...litter, file('export/a.csv', clean)])]);
    expect([tables.map((table) => table.rows), skipped, unknown]).toEqual([[expected], [], []]);
  });

  it('keeps the dates and audience of a GA4 report that a spreadsheet saved again', async () => {
    const original = ga4Files()[0].buffer.toString();
    const resaved = original.replaceAll(',', ';').replace(/^#.*$/gm, '$&;;;');
    const [before, after] = await Promise.all([original, resaved].map((text) => readTable(text)));
    expect([after.period, after.filter, after.rows]).toEqual([before.period, '', before.rows]);
  });
});

describe('legacy code pages', () => {
  it.each([
    ['windows-1251', ['купить палатку', 'спальный мешок зимний']],
    ['shift_jis', ['テント おすすめ', '冬のキャンプ 持ち物']],
    ['gbk', ['帐篷推荐', '冬季露营的装备清单']],
    ['gbk', ['北京 电脑 价格', '酒店 机票']],
    ['shift_jis', ['東京 天気']],
    ['big5', ['運動鞋', '手機價格', '台北天氣']],
    ['euc-kr', ['텐트 추천', '겨울 캠핑 준비물']],
    ['windows-1250', ['śpiwór zimowy', 'łóżko turystyczne składane']],
    ['windows-1254', ['çadır fiyatları', 'kış kampı için ışık']],
    ['macintosh', ['café crème', 'où acheter à noël']],
    ['windows-1252', ['größe zelt', 'cañón del río', 'où acheter à noël']],
  ])('recognises %s from a few words, and says that it did', async (page, keywords) => {
    const { rows, notes } = await readTable(iconv.encode(['Keyword', ...keywords].join('\n'), page));
    expect(rows.map(({ query }) => query)).toEqual(keywords);
    expect(notes).toMatchObject([{ code: 'encoding' }]);
  });

  it('needs no guess where the header proves the code page, or the user names it', async () => {
    const polish = 'Najczęstsze zapytania;Kliknięcia;Wyświetlenia\nłódź;1;2';
    expect(await readTable(iconv.encode(polish, 'windows-1250'))).toMatchObject({
      rows: [{ query: 'łódź' }],
      notes: [],
    });
    const named = await readTable(iconv.encode('Keyword\ncafé', 'macintosh'), { encoding: 'macintosh' });
    expect(named).toMatchObject({ rows: [{ query: 'café' }], notes: [] });
  });

  it('notices a first accent that comes long after the start', async () => {
    const text = `Keyword\n${'plain words\n'.repeat(20_000)}café`;
    expect((await readTable(iconv.encode(text, 'windows-1252'))).rows.at(-1).query).toBe('café');
  });
});

describe('dates that can be read two ways', () => {
  const ambiguous = withDates('03/04/2026', '04/04/2026', '05/04/2026');

  it('are asked about, never guessed', async () => {
    await expect(readTable(ambiguous)).rejects.toMatchObject({
      message: expect.stringContaining('a.csv, row 2, column "Date": "03/04/2026" could be 3 Apr 2026 or 4 Mar 2026'),
      details: { question: { type: 'dateOrder' } },
    });
    expect((await readTable(ambiguous, { dateOrder: 'dmy' })).period).toEqual({
      start: '2026-04-03',
      end: '2026-04-05',
    });
    expect((await readTable(ambiguous, { dateOrder: 'mdy' })).period).toEqual({
      start: '2026-03-04',
      end: '2026-05-04',
    });
  });

  it('are settled by a date far down the column', async () => {
    const { rows } = await readTable(`Date,Query,Clicks\n${'03/04/2026,tent,1\n'.repeat(9000)}13/04/2026,tent,1`);
    expect(rows[0].period.start).toBe('2026-04-03');
  });
});
