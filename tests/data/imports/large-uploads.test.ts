import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { passesOf } from '@/lib/data/imports/store-writes';
import { readFiles } from '@/lib/data/reader/read-files';
import { newSite } from '../../support/accounts';
import { withDatabase } from '../../support/database';

withDatabase({ worker: true });

const folder = mkdtempSync(path.join(tmpdir(), 'pagetide-test-'));
afterAll(() => rmSync(folder, { recursive: true }));

// More than one look-up of names, with the days mixed, and with withheld queries in the second half only.
const ROWS = 27_000;
const queryOf = (row) => (row > 26_000 && row % 2 ? '' : `"größe, ""${row % 900}"" 😀"`);
const line = (row) => `2026-03-0${1 + (row % 3)},https://example.com/${row % 40},${queryOf(row)},1,10,${1 + (row % 2)}`;
const csv = [
  'Date,Page,Query,Clicks,Impressions,Position',
  ...Array.from({ length: ROWS }, (_, row) => line(row)),
].join('\n');

it('gives a large table’s rows again from its parsed lines, and parses it again where those cannot be written', async () => {
  const file = { name: 'dump.csv', path: path.join(folder, 'dump.csv') };
  const rowsWith = (replayFolder, meanwhile = () => {}) =>
    readFiles([file], { replayFolder }, async ({ tables }) => {
      meanwhile();
      return (await Array.fromAsync(tables[0].rows())).flat();
    });
  writeFileSync(file.path, csv);
  const parsed = await rowsWith(path.join(folder, 'absent'));
  expect(parsed).toHaveLength(ROWS);
  expect(JSON.stringify(await rowsWith(folder, () => rmSync(file.path))) === JSON.stringify(parsed)).toBe(true);
  expect(readdirSync(folder)).toEqual(['lines-0']);
});

it('stores every dataset of a table from one reading', async () => {
  const { api, path: site } = await newSite();
  const form = new FormData();
  form.append('files', new Blob([csv]), 'dump.csv');
  await api.finished(await api.post(`${site}/imports`, form));
  const get = (route, more = '') => api.get(`${site}/${route}?start=2026-03-01&end=2026-03-03${more}`);
  expect((await get('report')).totals).toMatchObject({ clicks: ROWS, position: 1.5 });
  expect((await get('pages')).totals).toMatchObject({ pages: 40, clicks: ROWS });
  expect((await get('pages', '&queryMatch=gr')).totals).toMatchObject({ clicks: ROWS - 500 });
  expect((await get('queries', '&search=%22899%22')).data).toMatchObject([{ query: 'größe, "899" 😀', clicks: 28 }]);
});

it('reads a table again where its datasets would not fit in memory together, or take other rows', () => {
  const sizes = (rowCount, last = {}) => {
    const table = { rowCount };
    const writes = ['searchQueryPages', 'searchPages', 'searchQueries', 'searchSite'].map((dataset) => ({
      dataset,
      table,
    }));
    return passesOf(writes.with(-1, { ...writes.at(-1), ...last })).map(({ length }) => length);
  };
  expect([sizes(2e6), sizes(5e6), sizes(9, { onlyRow: {} }), sizes(9, { table: {} })]).toEqual([
    [4],
    [1, 1, 2],
    [3, 1],
    [3, 1],
  ]);
});
