import { isAscii } from 'node:buffer';
import iconv from 'iconv-lite';
import { NotATable } from '../faults';
import { fieldNamed } from '../languages/vocabulary';
import { firstChunk, type Source } from './source';

export interface Encoding {
  name: string;
  /** Nothing in the file proves it. */
  isGuess: boolean;
}

const LATIN_PAGES = ['windows-1252', 'windows-1250', 'windows-1254'];
const CODE_PAGES = [...LATIN_PAGES, 'windows-1251', 'shift_jis', 'gb18030', 'euc-kr', 'macintosh', 'cp850'];
/** chardet names the ISO relative of the code page that Windows really writes. */
const WINDOWS_TWINS: Record<string, string> = {
  'iso-8859-1': 'windows-1252',
  'iso-8859-2': 'windows-1250',
  'iso-8859-9': 'windows-1254',
};
const EVIDENCE_LENGTH = 64 * 1024;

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

/** The cells that hold more than ASCII, one byte a character. */
async function gatherEvidence(source: Source): Promise<string> {
  let evidence = '';
  for await (const chunk of source.chunks()) {
    if (isAscii(chunk)) continue;
    const cells = chunk.toString('latin1').split(/[,;\t\r\n"]/);
    evidence += `${cells.filter((cell) => /[\x80-\xff]/.test(cell)).join(' ')} `;
    if (evidence.length > EVIDENCE_LENGTH) break;
  }
  return evidence;
}

/** The code page in which the most column names with accents or other scripts read as known names. */
function provenByHeader(head: Buffer): string | undefined {
  const scores = CODE_PAGES.map((page) => {
    const cells = iconv.decode(head.subarray(0, 2000), page).split(/[,;\t\r\n"]/);
    return cells.filter((cell) => /(?![a-z])\p{L}/iu.test(cell) && fieldNamed(cell)).length;
  });
  return Math.max(...scores) > 0 ? CODE_PAGES[scores.indexOf(Math.max(...scores))] : undefined;
}

async function likeliest(evidence: string): Promise<string> {
  const bytes = Buffer.from(evidence, 'latin1');
  const asUtf8 = bytes.toString('utf8');
  const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  if (count(asUtf8, /[^\0-\x7f\ufffd]/g) > 2 * count(asUtf8, /\ufffd/g)) return 'utf-8';

  const { analyse } = await import('chardet');
  const ranked = analyse(bytes)
    .map(({ name, confidence }) => ({ name: WINDOWS_TWINS[name.toLowerCase()] ?? name.toLowerCase(), confidence }))
    .filter(({ name }) => !name.startsWith('utf') && iconv.encodingExists(name));
  // Accents stand alone among plain letters; other scripts come in runs. A few words cannot tell Latin pages apart.
  const isLatin = count(evidence, /[\x80-\xff]{3}/g) * 10 < count(evidence, /[\x80-\xff]/g);
  if (!isLatin) return ranked.find(({ name }) => !LATIN_PAGES.includes(name))?.name ?? 'windows-1252';
  const latin = ranked.find(({ name }) => LATIN_PAGES.includes(name));
  return latin && evidence.length > 200 ? latin.name : 'windows-1252';
}

export async function detectEncoding(source: Source, given?: string): Promise<Encoding> {
  const head = await firstChunk(source);
  const certain = markedEncoding(head) ?? ((await isValidUtf8(source)) ? 'utf-8' : (given ?? provenByHeader(head)));
  if (certain) return { name: certain, isGuess: false };
  return { name: await likeliest(await gatherEvidence(source)), isGuess: true };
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
    yield (heldBack ? text.slice(0, -1) : text).replace(/\r\n?/g, '\n');
  }
  yield (heldBack + (decoder.end() ?? '')).replace(/\r\n?/g, '\n');
}
