import { isAscii } from 'node:buffer';
import iconv from 'iconv-lite';
import { NotATable } from '../faults';
import { CELL_BREAK, likeliestCodePage, provenByHeader } from './code-pages';
import { firstChunk, type Source } from './source';

export interface Encoding {
  name: string;
  /** Nothing in the file proves it. */
  isGuess: boolean;
}

const EVIDENCE_LENGTH = 64 * 1024;
/** Python's csv module doubles the carriage return on Windows. */
const LINE_END = /\r\r\n|\r\n?/g;

const OTHER_FORMATS: [start: string, reason: string][] = [
  ['\xd0\xcf\x11\xe0', 'It is an old .xls workbook, or has a password. Save it as .xlsx or CSV, without a password.'],
  ['\x1f\x8b', 'It is compressed with gzip. Unpack it, or put it in a zip.'],
  ['%PDF', 'It is a PDF. Export the report as CSV instead.'],
];

function markedEncoding(head: Buffer): string | null {
  const start = head.toString('latin1', 0, 1024);
  if (start.startsWith('\xff\xfe')) return 'utf-16le';
  if (start.startsWith('\xfe\xff')) return 'utf-16be';
  if (start.startsWith('\xef\xbb\xbf')) return 'utf-8';
  if (/^(?:[\t-~]\0){4}/.test(start)) return 'utf-16le';
  if (/^(?:\0[\t-~]){4}/.test(start)) return 'utf-16be';
  const otherFormat = OTHER_FORMATS.find(([magic]) => start.startsWith(magic));
  if (otherFormat) throw new NotATable(otherFormat[1]);
  if ((start.match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0) > start.length / 50) {
    throw new NotATable('It is not a CSV file, a workbook or a zip.');
  }
  return null;
}

/** The whole file is checked, since the first accent may come after a million plain rows. */
async function isValidUtf8(source: Source): Promise<boolean> {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  const decodes = (chunk?: Buffer): boolean => {
    try {
      decoder.decode(chunk, { stream: chunk !== undefined });
      return true;
    } catch {
      return false;
    }
  };
  for await (const chunk of source.chunks()) if (!decodes(chunk)) return false;
  return decodes();
}

/** The cells that hold more than ASCII. */
async function gatherEvidence(source: Source): Promise<Buffer> {
  let evidence = '';
  for await (const chunk of source.chunks()) {
    if (isAscii(chunk)) continue;
    const cells = chunk.toString('latin1').split(CELL_BREAK);
    evidence += `${cells.filter((cell) => /[\x80-\xff]/.test(cell)).join(' ')} `;
    if (evidence.length > EVIDENCE_LENGTH) break;
  }
  return Buffer.from(evidence, 'latin1');
}

export async function detectEncoding(source: Source, given?: string): Promise<Encoding> {
  const head = await firstChunk(source);
  const certain = markedEncoding(head) ?? ((await isValidUtf8(source)) ? 'utf-8' : (given ?? provenByHeader(head)));
  if (certain) return { name: certain, isGuess: false };
  return { name: await likeliestCodePage(await gatherEvidence(source)), isGuess: true };
}

export function isKnownEncoding(name: string): boolean {
  return iconv.encodingExists(name) && !/^(?:base64|hex)$/i.test(name);
}

/** The text without its byte-order mark, with every kind of line ending as `\n`. */
export async function* decodeText(
  source: Source,
  encoding: string,
  onBytes?: (count: number) => void,
): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(encoding as iconv.Encoding);
  let heldBack = '';
  for await (const chunk of source.chunks()) {
    onBytes?.(chunk.length);
    const text = heldBack + decoder.write(chunk);
    // The line feed that belongs to a final carriage return may open the next chunk.
    heldBack = text.endsWith('\r') ? '\r' : '';
    yield (heldBack ? text.slice(0, -1) : text).replace(LINE_END, '\n');
  }
  yield (heldBack + (decoder.end() ?? '')).replace(LINE_END, '\n');
}
