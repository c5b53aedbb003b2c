import { readFileSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { realExport } from '../support/real-exports';

const searchConsole = { query: 'Query', page: 'Page', clicks: 'Clicks', impressions: 'Impressions' };
const semrush = { query: 'Keyword', page: 'URL', clicks: 'Traffic', impressions: 'Search Volume' };

/** Real files that say which page ranks for which query. */
export const linkedSets = [
  { name: 'semrush', folder: 'keywords/semrush-organic-positions', columns: semrush, target: 0.62 },
  { name: 'flashcom', folder: 'search-console/api-date-page-query-flashcom', columns: searchConsole, target: 0.73 },
  { name: 'hamanako', folder: 'search-console/api-query-page-hamanako', columns: searchConsole, target: 0.35 },
];

const TABLE_ROWS = 1000;

function readRows({ folder, columns }) {
  const [largest] = realExport(folder)
    .filter((name) => name.endsWith('.csv'))
    .map((name) => readFileSync(name))
    .sort((a, b) => b.length - a.length);
  return parse(largest, { columns: true, bom: true }).map((row) => {
    const { host, pathname } = new URL(row[columns.page]);
    return {
      query: row[columns.query],
      url: host + decodeURIComponent(pathname),
      clicks: Number(row[columns.clicks].replaceAll(',', '')),
      impressions: Number(row[columns.impressions].replaceAll(',', '')),
      position: Number(row.Position),
    };
  });
}

/** Summed by one column, the most clicked first. */
function table(rows, key) {
  return [...Map.groupBy(rows, (row) => row[key])]
    .map(([name, own]) => {
      const total = (of) => own.reduce((sum, row) => sum + of(row), 0);
      const impressions = total((row) => row.impressions);
      const position = impressions ? total((row) => row.position * row.impressions) / impressions : own[0].position;
      return { [key]: name, clicks: total((row) => row.clicks), impressions, position };
    })
    .sort((a, b) => b.clicks - a.clicks || b.impressions - a.impressions);
}

/** Each query with its true page: the one with most of its clicks, then impressions. */
export function readTruePages(set) {
  const byQuery = Map.groupBy(readRows(set), (row) => row.query);
  return new Map([...byQuery].map(([query, rows]) => [query, table(rows, 'url')[0].url]));
}

/** The two tables of an ordinary export. Two queries in five are withheld, as Google withholds rare ones. */
export function readUnlinked(set) {
  const rows = readRows(set);
  const shown = rows.filter(({ query }) => crc32(query) % 5 < 3);
  const queries = table(shown, 'query').slice(0, TABLE_ROWS);
  const pages = table(rows, 'url').slice(0, TABLE_ROWS);
  return { queries, pages, truePages: readTruePages(set) };
}
