import { deu, eng, fra, ind, ita, jpn, nld, pol, por, porBr, rus, spa, tur } from 'stopword';

const withoutAccents = (word: string): string =>
  word
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC');

const addressWords = [
  'index',
  'page',
  'html',
  'php',
  'www',
  'amp',
  'best',
  'top',
  'new',
  'why',
  'when',
  'will',
  'not',
  'does',
  'vs',
];

// A site's language is unknown here, so the lists are pooled. Addresses usually drop accents.
const stopWords = new Set(
  [deu, eng, fra, ind, ita, jpn, nld, pol, por, porBr, rus, spa, tur, addressWords].flat().map(withoutAccents),
);

export function isStopWord(word: string): boolean {
  return stopWords.has(withoutAccents(word));
}
