import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { inspectFiles } from '@/lib/data/reader/inspect-files';
import { limits } from '@/lib/data/reader/limits';
import { file, searchConsoleZip, zip } from '../../support/export-files';
import { read, readTable, workbook } from './read';

const pages = 'Page,Clicks,Impressions,Position\n"/a \nb",1,10,2.5\n';
const days = 'Date,Clicks,Impressions\n2026-03-01,1,10\n';

describe('an error names the file, row, column and cause', () => {
  it.each([
    [`${pages}/b,many,10,2`, 'a.csv, row 3, column "Clicks": "many" is not a number.'],
    [`${pages}/b,#REF!,10,2`, 'row 3, column "Clicks": "#REF!" is not a number.'],
    [`${pages}/b,-4,10,2`, 'row 3, column "Clicks": "-4" is negative.'],
    [`${pages}/b,1.5,10,2`, 'row 3, column "Clicks": "1.5" is not a whole number.'],
    [`${pages}/b,1,1e30,2`, 'row 3, column "Impressions": "1e30" is too large'],
    [`${pages}/b,1,1.200,2`, 'row 3, column "Impressions": "1.200" can be read two ways'],
    [`${pages}/b,1,1,475,2`, 'row 3, column 5: the row has more cells than the header'],
    [`${pages}/b,1`, 'row 3, column "Impressions": the row ends before this column.'],
    [`${pages}/b,1,1`, 'row 3, column "Position": the row ends before this column.'],
    [`${pages}/b,"1,10,2`, 'row 3, column 2: a quotation mark opens here and is never closed.'],
    [`${pages}"/b,1,10,2\n/c",1,10,2`, 'row 3, column "Page": a stray quotation mark'],
    [`${pages}About us,1,10,2`, 'row 3, column "Page": "About us" is neither a URL nor a path'],
    [`${days}2026-02-30,1,10`, 'row 3, column "Date": "2026-02-30" is not a date.'],
    [`${days},5,10`, 'row 3, column "Date": the date is missing.'],
    [`${days}2026-03-01,1,10`, 'row 3, column "Date": "2026-03-01" is already in row 2.'],
    [`${days}13/03/2026,1,10\n03/14/2026,1,10`, 'row 4, column "Date": "03/14/2026" has the month first, but'],
    ['Landing page,Sessions,Engagement rate\n/a,5,140%', 'row 2, column "Engagement rate": "140%" is not a rate'],
  ])('%j', async (content, message) => {
    await expect(readTable(content)).rejects.toThrow(message);
  });

  it('names the sheet of a workbook', async () => {
    const book = workbook('a.xlsx', {
      Pages: [
        ['Page', 'Clicks'],
        ['/a', 'x'],
      ],
    });
    await expect(read([book])).rejects.toThrow('a.xlsx/Pages, row 2, column "Clicks"');
  });

  it('refuses a zip that is cut short or altered', async () => {
    const { buffer } = searchConsoleZip();
    const altered = Buffer.from(buffer);
    altered[altered.indexOf('PK\x01\x02') + 16] ^= 1;
    for (const bytes of [buffer.subarray(0, 500), altered]) {
      await expect(read([file('a.zip', bytes)])).rejects.toThrow('the zip is damaged');
    }
  });

  it('notes an empty figure, and keeps it unknown', async () => {
    expect(await readTable(`${pages}/b,,10,2`)).toMatchObject({
      rows: [{}, { clicks: null }],
      notes: [{ code: 'blank_cells' }],
    });
  });
});

it.each([
  ['', 'It is empty.'],
  ['%PDF-1.7', 'It is a PDF.'],
  [Buffer.from('d0cf11e0a1b11ae1', 'hex'), 'old .xls'],
  ['<!doctype html><title>Sign in</title>', 'HTML'],
  [Buffer.concat([Buffer.from([0, 1]), randomBytes(2000)]), 'not a CSV file'],
])('skips what is no table, with the reason (%#)', async (content, reason) => {
  expect((await read([file('a.csv', content)])).skipped).toEqual([
    { file: 'a.csv', reason: expect.stringContaining(reason) },
  ]);
});

describe('limits', () => {
  const refusal = (text) => ({ code: 'too_large', message: expect.stringContaining(text) });

  /** Rewrites the size that the central directory states for the first member. */
  function statingSize({ name, buffer }, size) {
    buffer.writeUInt32LE(size, buffer.indexOf('PK\x01\x02') + 24);
    return file(name, buffer);
  }

  it('refuses an archive by its stated size, before unpacking any of it', async () => {
    await expect(read([statingSize(searchConsoleZip(), 2 ** 30 + 1)])).rejects.toMatchObject(refusal('at most 1 GB'));
  });

  it('stops a member that outgrows its stated size', async () => {
    const understated = statingSize(zip('a.zip', [file('a.csv', 'tent\n'.repeat(100_000))]), 100);
    await expect(read([understated])).rejects.toThrow('the zip is damaged');
  });

  it('takes 100 files in an archive, and refuses 101', async () => {
    const archive = (count) =>
      zip(
        'a.zip',
        Array.from({ length: count }, (_, index) => file(`${index}.csv`, 'tent')),
      );
    expect((await read([archive(100)])).tables).toHaveLength(100);
    await expect(read([archive(101)])).rejects.toMatchObject(refusal('at most 100 files'));
  });

  it('refuses a file over 200 MB by its size', async () => {
    const folder = mkdtempSync(path.join(tmpdir(), 'pagetide-limit-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const location = path.join(folder, 'a.csv');
    writeFileSync(location, '');
    truncateSync(location, 200 * 2 ** 20 + 1);
    await expect(inspectFiles([{ name: 'a.csv', path: location }])).rejects.toMatchObject(refusal('at most 200 MB'));
  });

  it('refuses a row that never ends', async () => {
    await expect(readTable(`${days}${','.repeat(2 ** 21)}`)).rejects.toMatchObject(refusal('at most 1 MB'));
  });

  it.each([
    ['rows', 5_000_000, (rows) => file('a.csv', rows.join('\n')), '5 million rows'],
    ['workbookRows', 500_000, (rows) => workbook('a.xlsx', { List: rows }), '500,000 rows'],
  ])('counts %s as it streams', async (name, max, pack, text) => {
    expect(limits[name].max).toBe(max);
    // Lowered, because writing the real number of rows would take most of the suite's time.
    limits[name].max = 1000;
    onTestFinished(() => void (limits[name].max = max));
    const list = (count) => [pack([['Keyword'], ...Array(count).fill(['tent'])])];
    expect((await read(list(1000))).tables[0].rowCount).toBe(1000);
    await expect(read(list(1001))).rejects.toMatchObject(refusal(text));

    // Far over the limit, it is refused before a row is read.
    const onProgress = vi.fn();
    await expect(read(list(1400), { onProgress })).rejects.toMatchObject(refusal(text));
    expect(onProgress).not.toHaveBeenCalled();
  });

  it('counts neither empty rows nor the lines inside a quoted cell against the limit', async () => {
    const { max } = limits.rows;
    limits.rows.max = 1000;
    onTestFinished(() => void (limits.rows.max = max));
    const rows = '"a ""dome""\ntent\nfor two",5\n6" peg,7\n,\n\n'.repeat(500);
    expect((await read([file('a.csv', `Keyword,Volume\n${rows}`)])).tables[0].rowCount).toBe(1000);
  });
});
