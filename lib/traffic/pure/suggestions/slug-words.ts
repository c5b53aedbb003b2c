import { segmentsOf, type PageTraffic } from './traffic';

export const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}\p{Script=Hangul}]/u;
const segmenter = new Intl.Segmenter('und', { granularity: 'word' });

/** A run of katakana is one borrowed word, which the segmenter would cut where it knows a shorter one. */
function splitUnspaced(text: string): string[] {
  return text
    .split(/([\p{Script=Katakana}ー]{2,})/u)
    .flatMap((run, index) => (index % 2 ? run : [...segmenter.segment(run)].map(({ segment }) => segment)));
}

/** The words and numbers of part of an address, in order, without a file's ending. */
export function tokensOf(text: string): string[] {
  return text
    .replace(/\.[a-z]{2,5}(?=$|[/?])|(?<=[?&])[^=&]*=/g, ' ')
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .flatMap((part) => (UNSPACED.test(part) ? splitUnspaced(part) : part))
    .filter(Boolean);
}

export function isWord(token: string): boolean {
  // Words in hiragana alone are nearly all particles and endings.
  return token.length >= (UNSPACED.test(token) ? 2 : 3) && !/^[\p{N}\p{Script=Hiragana}]+$/u.test(token);
}

export function wordsOf(page: Pick<PageTraffic, 'spellings'>): Set<string> {
  return new Set(tokensOf(segmentsOf(page).at(-1) ?? '').filter(isWord));
}
