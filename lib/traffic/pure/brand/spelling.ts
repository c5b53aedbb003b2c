const MAX_GRAM_WORDS = 5;

/** Scripts in which a word may stand against the next. */
export const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}\p{Script=Hangul}]/u;

/** Lower case, without accents, split at anything that is no letter or digit. */
export function wordsOf(text: string): string[] {
  const folded = text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f'’]/g, '')
    .normalize('NFC')
    .toLowerCase();
  return folded.split(/[^\p{L}\p{M}\p{N}]+/u).filter(Boolean);
}

export const compact = (text: string): string => wordsOf(text).join('');

/** Insertions, deletions, substitutions and swaps of neighbours. */
export function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const substitution = rows[i - 1]![j - 1]! + Number(a[i - 1] !== b[j - 1]);
      row.push(
        Math.min(substitution, rows[i - 1]![j]! + 1, row[j - 1]! + 1, isSwap ? rows[i - 2]![j - 2]! + 1 : Infinity),
      );
    }
    rows.push(row);
  }
  return rows[a.length]![b.length]!;
}

/** Each run of neighbouring words, so that spacing does not matter. */
export function gramsOf(words: string[]): string[][] {
  return words.flatMap((_, first) =>
    words.slice(first, first + MAX_GRAM_WORDS).map((__, extra) => words.slice(first, first + extra + 1)),
  );
}

/**
 * The consonants that a name keeps when it is written in another script and back: "furekishikitchi" and "flexikitch"
 * have the same. Takes Latin letters.
 */
export function soundOf(latin: string): string {
  const alike: Record<string, string> = {
    l: 'r',
    c: 'k',
    q: 'k',
    g: 'k',
    z: 's',
    j: 's',
    v: 'p',
    b: 'p',
    f: 'p',
    d: 't',
    m: 'n',
  };
  return compact(latin)
    .replace(/t?ch|ts|th|sh/g, 's')
    .replace(/c(?=[eiy])/g, 's')
    .replace(/x/g, 'ks')
    .replace(/(?<=[aeiou])r(?![aeiouy])/g, '')
    .replace(/[aeiouyhw]/g, '')
    .replace(/./g, (letter) => alike[letter] ?? letter)
    .replace(/(.)\1+/g, '$1');
}
