import { Readable } from 'node:stream';
import { text as readAll } from 'node:stream/consumers';
import { parse } from 'csv-parse/sync';
import { formatCount } from '@/lib/analysis/format';
import { AppError } from '@/lib/platform/errors';
import { parseInput } from '@/lib/platform/input';
import { NotATable } from '@/lib/data/reader/faults';
import { decodeText, detectEncoding } from '@/lib/data/reader/files/encoding';
import { pastedAnswer, type PastedAnswer } from './answer-input';

const MAX_ROWS = 2000;
const REQUIRED = ['prompt', 'engine', 'text'];
const synonyms = new Map([
  ['question', 'prompt'],
  ['assistant', 'engine'],
  ['platform', 'engine'],
  ['answer', 'text'],
  ['response', 'text'],
  ['sources', 'citations'],
]);

const refusal = (reason: string): AppError => new AppError('bad_input', `${reason} Nothing was stored.`);

const fieldNamed = (heading: string): string =>
  synonyms.get(heading.trim().toLowerCase()) ?? heading.trim().toLowerCase();

async function decode(bytes: Buffer): Promise<string> {
  if (bytes.subarray(0, 4).toString('latin1') === 'PK\x03\x04')
    throw refusal('This is a workbook or a zip. Save it as CSV.');
  const source = { name: 'file', size: bytes.length, chunks: () => Readable.from([bytes]) };
  try {
    return (await readAll(decodeText(source, (await detectEncoding(source)).name))).trim();
  } catch (error) {
    throw error instanceof NotATable ? refusal('This is not a CSV or JSON file.') : error;
  }
}

function jsonRows(text: string): unknown[] {
  try {
    return text.startsWith('[') ? JSON.parse(text) : text.split(/\n+/).map((line) => JSON.parse(line));
  } catch {
    throw refusal('The file is neither a JSON list nor one JSON object a line.');
  }
}

function csvRows(text: string): unknown[] {
  const [header = ''] = text.split('\n', 1);
  const delimiter = ['\t', ';'].find((mark) => header.includes(mark)) ?? ',';
  const fields = header.split(delimiter).map((heading) => fieldNamed(heading.replaceAll('"', '')));
  const missing = REQUIRED.filter((name) => !fields.includes(name));
  if (missing.length > 0)
    throw refusal(`The first row must name the columns prompt, engine and text. Missing: ${missing.join(', ')}.`);
  try {
    return parse(text, {
      delimiter,
      columns: true,
      skip_records_with_empty_values: true,
      skip_empty_lines: true,
      relax_column_count_less: true,
    });
  } catch (error) {
    throw refusal(
      `The CSV is broken near line ${(error as { lines?: number }).lines ?? 1}: check its quotes and its number of columns.`,
    );
  }
}

function toAnswer(row: unknown, index: number): PastedAnswer {
  const cells = Object.entries(row ?? {}).filter(([, value]) => value !== '');
  const fields = Object.fromEntries(cells.map(([heading, value]) => [fieldNamed(heading), value]));
  if (typeof fields.citations === 'string')
    fields.citations = fields.citations.split(/[,;]?\s+|\||[,;](?=https?:)/).filter(Boolean);
  try {
    return parseInput(pastedAnswer, fields);
  } catch (error) {
    throw refusal(`Answer ${index + 1}, ${(error as AppError).message}`);
  }
}

/** A CSV file, a JSON list or JSON lines, each row with the fields of a pasted answer. */
export async function readAnswerFile(bytes: Buffer): Promise<PastedAnswer[]> {
  const text = await decode(bytes);
  const rows = /^[[{]/.test(text) ? jsonRows(text) : text ? csvRows(text) : [];
  if (rows.length === 0) throw refusal('The file holds no answers.');
  if (rows.length > MAX_ROWS)
    throw new AppError('too_large', `A file may hold at most ${formatCount(MAX_ROWS)} answers.`);
  return rows.map(toAnswer);
}
