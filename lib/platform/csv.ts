import { Readable } from 'node:stream';
import { stringify } from 'csv-stringify/sync';

export type CsvCell = string | number | boolean | null | undefined;

export type CsvRows = Iterable<CsvCell[]> | AsyncIterable<CsvCell[]>;

const ROWS_PER_CHUNK = 500;

// Spreadsheets skip leading space, and accept full-width signs in some locales.
const FORMULA = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

function toText(cell: CsvCell): string {
  // Fixed notation, short enough that a spreadsheet keeps it as a number.
  if (typeof cell === 'number') return String(Number(cell.toFixed(6)));
  return typeof cell === 'string' && FORMULA.test(cell) ? `'${cell}` : String(cell ?? '');
}

/** CSV that Excel opens as UTF-8 and in which no text runs as a formula. Rows are pulled only as they are read. */
export function csvStream(header: string[], rows: CsvRows): Readable {
  // Where Excel splits at semicolons or tabs, an unquoted one would start a cell that the guard never saw.
  const write = (records: CsvCell[][]): Buffer =>
    Buffer.from(
      stringify(
        records.map((cells) => cells.map(toText)),
        { record_delimiter: 'windows', quoted_match: /[;\t\r\n]/ },
      ),
    );
  async function* chunks(): AsyncGenerator<Buffer> {
    yield Buffer.concat([Buffer.from('\ufeff'), write([header])]);
    let pending: CsvCell[][] = [];
    for await (const row of rows) {
      if (pending.push(row) < ROWS_PER_CHUNK) continue;
      yield write(pending);
      pending = [];
    }
    if (pending.length > 0) yield write(pending);
  }
  return Readable.from(chunks(), { objectMode: false });
}
