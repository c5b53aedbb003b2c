import fc from 'fast-check';
import { unzipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { AppError } from '@/lib/platform/errors';
import { read, workbook } from '../data/reader/read';
import { csv, file, ga4Files, searchConsoleFiles, zip } from '../support/export-files';
import { fuzz, longRun, pumped, spelled, testOptions } from './support';

const pieces = [
  ...'" , ; 0 1. 1,000 - % 1e999 < 0:01: 2026-03-01 31/02/ 20260301 Mar / https:// ( Clicks Date Total Keyword'.split(
    ' ',
  ),
  ...['\n', '\n\n', '# ', '# Start date: ', 'Clicks,', '__proto__', 'constructor'],
];
const tags = '<row> </row> <c> </c> <v> </v> <t> &#0; &x; <![CDATA[ _x0000_ 9 A " < >'.split(' ');
const attributes = ['<row r="1e308">', '<row r="-1">', '<c t="s"><v>-1</v></c>', '<c r="ZZZZ1">', '<c><v>x</v></c>'];

const list = [
  ['Keyword', 'Volume', 'KD'],
  ['tent', 1200, 35],
  ['stove', 90, 4],
];
const days = [
  ['Date', 'Clicks', 'Impressions', 'CTR', 'Position'],
  ...[0, 1, 2].map((day) => [46082 + day, 5, 50, 0.1, 3.5]),
];
const texts = [...searchConsoleFiles(), ...ga4Files(), file('list.csv', csv(list, ';'))];
const book = workbook('a.xlsx', { Chart: days, List: list });
const archive = zip('a.zip', searchConsoleFiles().slice(0, 3));
const parts = Object.entries(unzipSync(book.buffer)).map(([name, bytes]) => file(name, bytes));

const place = fc.nat(9999);
const editsOf = (inserted) =>
  fc.array(fc.record({ place, cut: fc.constantFrom(0, 0, 1, 4, 30, Infinity), inserted }), {
    minLength: 1,
    maxLength: 3,
  });

function edited({ name, buffer }, edits) {
  const apply = (bytes, { place, cut, inserted }) => {
    const at = Math.floor((place / 10_000) * bytes.length);
    const added = inserted instanceof Uint8Array ? inserted : Buffer.from(spelled(inserted));
    return Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]);
  };
  return file(name, edits.reduce(apply, buffer));
}

/** Null for a refusal that a user can read. Any other error fails the test, as does a table that is not as described. */
async function readOrRefuse(given) {
  const reading = await read([given]).catch((error) => {
    if (!(error instanceof AppError)) throw error;
    expect(error.message.length).toBeLessThan(2000);
    return null;
  });
  for (const { rows, rowCount, totals } of reading?.tables ?? []) {
    expect(rows.length).toBe(rowCount);
    expect(Object.values(totals).filter((sum) => !Number.isFinite(sum))).toEqual([]);
  }
  return reading;
}

describe('the file reader', testOptions, () => {
  const noise = fc.uint8Array({ maxLength: 8 });

  it('reads or refuses any bytes', () =>
    fuzz(fc.oneof(fc.uint8Array({ maxLength: 300, size: 'max' }), pumped(pieces, 100_000)), (inserted) =>
      readOrRefuse(edited(file('a.csv', ''), [{ place: 0, cut: 0, inserted }])),
    ));

  it('reads or refuses a mutated export', () =>
    fuzz(fc.tuple(fc.nat(texts.length - 1), editsOf(fc.oneof(noise, pumped(pieces, 100_000)))), ([index, edits]) =>
      readOrRefuse(edited(texts[index], edits)),
    ));

  it('reads or refuses an export with a very long cell', () => {
    const runs = longRun(
      pieces.filter((piece) => piece.length < 7 && !piece.includes('\n')),
      100_000,
    );
    function withCell([index, at, run]) {
      const cells = texts[index].buffer.toString().split(/([,;\n])/);
      return readOrRefuse(file('a.csv', cells.with((at * 2) % (cells.length + 1), spelled(run)).join('')));
    }
    return fuzz(fc.tuple(fc.nat(texts.length - 1), place, runs), withCell, 50);
  });

  it('reads or refuses a workbook whose XML is mutated', () => {
    const edits = editsOf(pumped([...tags, ...attributes, ...pieces], 50_000));
    const mutate = ([index, own]) => readOrRefuse(zip('a.xlsx', parts.with(index, edited(parts[index], own))));
    return fuzz(fc.tuple(fc.nat(parts.length - 1), edits), mutate, 100);
  });

  it.each([archive, book])('never reads wrong rows from a damaged $name', async (given) => {
    const rowsIn = (reading) => reading?.tables.map(({ rows }) => JSON.stringify(rows)) ?? [];
    const sound = rowsIn(await read([given]));
    expect(sound.length).toBeGreaterThan(1);
    const overwrite = async (bytes) => {
      const buffer = Buffer.from(given.buffer);
      // Past the signature, without which it is no zip.
      for (const [at, value] of bytes) buffer[4 + (at % (buffer.length - 4))] = value;
      expect(sound).toEqual(expect.arrayContaining(rowsIn(await readOrRefuse(file(given.name, buffer)))));
    };
    await fuzz(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 }), overwrite, 100);
  });
});
