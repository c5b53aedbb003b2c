import { finished } from 'node:stream/promises';
import { CsvError, parse } from 'csv-parse';
import { fault, NotATable } from '../faults';
import { limits, tooLarge } from '../limits';
import type { Line, Sheet } from '../types';
import { countRecords } from './count-rows';
import { detectDialect, type Dialect } from './dialect';
import { decodeText, detectEncoding } from './encoding';
import type { Source } from './source';

const SNIFF_LENGTH = 32 * 1024;

/** Of the Error that csv-parse builds for each empty or short row, the stack trace is two thirds of the cost. */
function withoutStackTraces(work: () => void): void {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    work();
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
}

async function* parseLines(texts: AsyncIterable<string>, dialect: Dialect, file: string): AsyncGenerator<Line[]> {
  const parser = parse({
    delimiter: dialect.delimiter,
    record_delimiter: '\n',
    ltrim: dialect.hasSpaceBeforeQuotes,
    relax_column_count: true,
    relax_quotes: true,
    max_record_size: limits.rowBytes.max,
  });
  const batch: Line[] = [];
  let number = -1;
  parser.on('data', (cells: string[]) => void (++number > 0 && batch.push({ number, cells })));
  const outcome = finished(parser).catch((error: unknown) => error);
  // csv-parse builds an Error, even when relaxed, for each row that is not as wide as the first. Under a title
  // that would be every row, at ten times the cost, so it is first shown a row of the usual width.
  parser.write(`${dialect.delimiter.repeat(dialect.width - 1)}\n`);
  try {
    let openLine = 0;
    for await (const text of texts) {
      const lastBreak = text.lastIndexOf('\n');
      openLine = lastBreak < 0 ? openLine + text.length : text.length - lastBreak;
      if (openLine > limits.rowBytes.max) throw tooLarge('rowBytes', file);
      if (await new Promise((resolve) => withoutStackTraces(() => parser.write(text, resolve)))) break;
      yield batch.splice(0);
    }
    parser.end();
    const error = await outcome;
    if (error instanceof CsvError) {
      throw fault(
        { file, row: parser.info.records, column: String(Number(error.column) + 1) },
        'a quotation mark opens here and is never closed. The file may be cut short.',
      );
    }
    if (error) throw error;
    yield batch;
  } finally {
    parser.destroy();
  }
}

/** Works out a text file's encoding and delimiter. */
export async function openTextSheet(source: Source, container: string, givenEncoding?: string): Promise<Sheet> {
  const encoding = await detectEncoding(source, givenEncoding);
  let start = '';
  for await (const text of decodeText(source, encoding.name)) if ((start += text).length >= SNIFF_LENGTH) break;
  if (/^\s*(?:<[!?a-z]|\{\s*"|\[\s*[{["])/i.test(start)) {
    throw new NotATable('It holds HTML, XML or JSON, not a table. Export the report as CSV.');
  }
  const dialect = detectDialect(start.slice(0, SNIFF_LENGTH));
  const guessed = `${source.name} is not clean UTF-8 and was read as ${encoding.name}. If letters look wrong, undo the import and save the file as "CSV UTF-8".`;
  return {
    name: source.name,
    container,
    format: 'text',
    bytes: source.size,
    notes: encoding.isGuess ? [{ code: 'encoding', message: guessed }] : [],
    lines: (onBytes) => parseLines(decodeText(source, encoding.name, onBytes), dialect, source.name),
    countRows: (enough) => countRecords(decodeText(source, encoding.name), dialect.delimiter, enough),
  };
}
