import iconv from 'iconv-lite';
import { fieldNamed } from '../languages/vocabulary';

const western = ['àâçéèêëîïôùûüœ', 'äöüß', 'áéíñóúü¿¡', 'áàâãçéêíóôõú', 'àèéìòù', 'åäöæøé'];

/** The letters beyond ASCII of each language that a code page serves. The earlier page wins a tie. */
const ALPHABETS: Record<string, string[]> = {
  'windows-1252': western,
  'windows-1250': ['ąćęłńóśźż', 'áäčďéěíľňóôřšťúůýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž'],
  'windows-1254': ['çğıİöşü'],
  macintosh: western,
  cp850: western,
  'windows-1251': ['а-яёєіїґ'],
  'euc-kr': ['가-힣'],
  shift_jis: ['ぁ-ヿ一-鿿、。'],
  gb18030: ['一-鿿，。'],
};
const CODE_PAGES = Object.keys(ALPHABETS);

/** The weight of text that fits a page only as a mix of its languages. */
const MIXED_LANGUAGES = 0.85;
const NO_LATIN_WORD = /^[^a-z]{3,}$/i;
const LONE_FOREIGN_LETTER = /[a-z][^\0-\x7f](?![^\0-\x7f])|(?<![^\0-\x7f])[^\0-\x7f][a-z]/i;
const ODD_CASE = /\p{Ll}(?![A-Z])\p{Lu}/u;

export const CELL_BREAK = /[,;\t\r\n"]/;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

function best(scores: number[]): { page: string; score: number } {
  const score = Math.max(...scores);
  return { page: CODE_PAGES[scores.indexOf(score)]!, score };
}

/** The code page in which the most column names with accents or other scripts read as known names. */
export function provenByHeader(head: Buffer): string | undefined {
  const knownNames = (page: string): number =>
    iconv
      .decode(head.subarray(0, 2000), page)
      .split(CELL_BREAK)
      .filter((cell) => /(?![a-z])\p{L}/iu.test(cell) && fieldNamed(cell)).length;
  const { page, score } = best(CODE_PAGES.map(knownNames));
  return score > 0 ? page : undefined;
}

/** The share of the characters beyond ASCII that belong to one language, and stand in words as its letters would. */
function plausibility(bytes: Buffer, page: string): number {
  const text = iconv.decode(bytes, page).replace(/[‘’“”–—…€£°©®™«»\u00a0]/g, ' ');
  const alphabets = ALPHABETS[page]!;
  const misfit = /\p{Script=Latin}/u.test(alphabets[0]!) ? NO_LATIN_WORD : LONE_FOREIGN_LETTER;
  const fitting = text
    .split(/[\s/-]/)
    .filter((word) => !misfit.test(word) && !ODD_CASE.test(word))
    .join(' ');
  const inAlphabet = (letters: string): number => count(fitting, new RegExp(`(?![a-zA-Z])[${letters}]`, 'gi'));
  const letters = Math.max(...alphabets.map(inAlphabet), MIXED_LANGUAGES * inAlphabet(alphabets.join('')));
  return letters / Math.max(1, count(text, /[^\0-\x7f]/g));
}

/** A guess from the cells that hold more than ASCII. chardet needs paragraphs, so alphabets judge a few words. */
export async function likeliestCodePage(evidence: Buffer): Promise<string> {
  const asUtf8 = evidence.toString('utf8');
  if (count(asUtf8, /[^\0-\x7f\ufffd]/g) > 2 * count(asUtf8, /\ufffd/g)) return 'utf-8';
  const { analyse } = await import('chardet');
  // It cannot tell the Latin pages apart in text that is mostly English.
  const other = analyse(evidence).find(({ name }) => !/^(?:utf|ascii|iso-8859-[129]$|windows-125[0247])/i.test(name));
  const { page, score } = best(CODE_PAGES.map((candidate) => plausibility(evidence, candidate)));
  const isSure =
    other && evidence.length > 200 && other.confidence >= (score > 0.9 ? 90 : 25) && iconv.encodingExists(other.name);
  if (isSure) return other.name.toLowerCase();
  return score > 0.5 ? page : 'windows-1252';
}
