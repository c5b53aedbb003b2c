import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { addDays } from '@/lib/analysis/periods';
import { headersByLanguage } from '@/lib/data/reader/languages/headers';
import { csv } from '../../support/export-files';
import { readTable } from './read';

const word = fc.constantFrom(
  'tent',
  'café',
  '釣り',
  'ёлка',
  '12',
  '#1',
  'a,b',
  'x;y',
  '"big"',
  "it's",
  'page',
  '50%',
  'a|b',
);

const row = fc.record({
  date: fc.integer({ min: 0, max: 800 }).map((days) => addDays('2024-01-01', days)),
  page: word.map((slug) => `https://example.com/${slug}`),
  query: fc.array(word, { minLength: 1, maxLength: 4 }).map((words) => words.join(' ')),
  clicks: fc.nat(20_000),
  impressions: fc.integer({ min: 20_000, max: 90_000_000 }),
  position: fc.integer({ min: 100, max: 20_000 }).map((hundredths) => hundredths / 100),
});

const inLocale = (locale, options) => (date) =>
  new Date(date).toLocaleDateString(locale, { timeZone: 'UTC', ...options });
const dateStyles = {
  iso: (date) => date,
  compact: (date) => date.replaceAll('-', ''),
  serial: (date) => String(Date.parse(date) / 86_400_000 + 25_569),
  dmy: inLocale('en-GB'),
  mdy: inLocale('en-US'),
  points: inLocale('de-DE'),
  english: inLocale('en-US', { dateStyle: 'medium' }),
  french: inLocale('fr-FR', { dateStyle: 'long' }),
  polish: inLocale('pl-PL', { dateStyle: 'medium' }),
  korean: inLocale('ko-KR'),
};

const dialect = fc.record({
  fields: fc
    .subarray(['date', 'page', 'query'], { minLength: 1 })
    .chain((keys) =>
      fc.shuffledSubarray([...keys, 'clicks', 'impressions', 'position'], { minLength: keys.length + 3 }),
    ),
  language: fc.constantFrom(...Object.keys(headersByLanguage)),
  isUpperCase: fc.boolean(),
  encoding: fc.constantFrom('utf8', 'utf-16le', 'utf-16be'),
  hasBom: fc.boolean(),
  delimiter: fc.constantFrom(',', ';', '\t'),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  numberLocale: fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH'),
  useGrouping: fc.boolean(),
  dateStyle: fc.constantFrom(...Object.keys(dateStyles)),
  above: fc.constantFrom('', 'Search report', 'sep', 'Pages, March\n'),
  emptyColumns: fc.nat(3),
  hasEmptyRows: fc.boolean(),
  wrapsQueries: fc.boolean(),
});

function write(rows, style) {
  const { fields, delimiter, useGrouping, encoding } = style;
  const nameOf = (field) => (headersByLanguage[style.language][field] ?? headersByLanguage.en[field]).split('|')[0];
  const cellOf = (field, value) => {
    if (field === 'date') return dateStyles[style.dateStyle](value);
    if (field === 'query' && style.wrapsQueries) return value.replace(' ', ' \n');
    return value.toLocaleString(style.numberLocale, { useGrouping });
  };
  const header = fields.map((field) => (style.isUpperCase ? nameOf(field).toUpperCase() : nameOf(field)));
  const body = rows.flatMap((values) => [
    fields.map((field) => cellOf(field, values[field])),
    ...(style.hasEmptyRows ? [[]] : []),
  ]);
  const table = csv(
    [header, ...body].map((cells) => [...cells, ...Array(style.emptyColumns).fill('')]),
    delimiter,
  );
  const text = [style.above === 'sep' ? `sep=${delimiter}` : style.above, table].filter(Boolean).join('\n');
  return iconv.encode(text.replaceAll('\n', style.lineEnd), encoding, { addBOM: style.hasBom || encoding !== 'utf8' });
}

it('reads back random tables written in random dialects', async () => {
  const table = fc.uniqueArray(row, { minLength: 1, maxLength: 25, selector: ({ date }) => date });
  await fc.assert(
    fc.asyncProperty(table, dialect, async (rows, style) => {
      const dateOrder = ['dmy', 'mdy'].includes(style.dateStyle) ? style.dateStyle : undefined;
      const result = await readTable(write(rows, style), { dateOrder });
      const valuesOf = (each) => style.fields.map((field) => each[field] ?? each.period.start);
      expect(result.rows.map(valuesOf)).toEqual(rows.map(valuesOf));
      expect(result.totals.clicks).toBe(rows.reduce((sum, { clicks }) => sum + clicks, 0));
    }),
    { numRuns: 400 },
  );
});
