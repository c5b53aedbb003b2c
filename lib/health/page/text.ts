import { isUnspaced } from '@/lib/analysis/text/words';

const words = new Intl.Segmenter('en', { granularity: 'word' });
const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' });
/** The segmenter's time grows with the square of a text's length. */
const PIECES = /[^]{1,500}/gu;

/** On one line, and fit for Postgres. */
export function tidy(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\s\0]+/g, ' ')
    .trim();
}

export function clip(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…` : text;
}

/** As a reader counts them: an emoji or an accented letter is one. */
export function countCharacters(text: string): number {
  return (text.match(PIECES) ?? []).reduce((count, piece) => count + [...graphemes.segment(piece)].length, 0);
}

/** What stands between spaces is a word. Chinese, Japanese and Thai, which have none, are split by dictionary. */
export function countWords(text: string): number {
  let count = 0;
  for (const run of text.split(/[\s—]+/)) {
    if (!isUnspaced(run)) count += Number(/[\p{L}\p{N}]/u.test(run));
    else
      for (const piece of run.match(PIECES)!) for (const part of words.segment(piece)) count += Number(part.isWordLike);
  }
  return count;
}
