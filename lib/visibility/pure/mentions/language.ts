/** Languages, grouped by what they do to a name: which endings it takes, and what a capital letter proves. */
export type LanguageGroup = 'english' | 'german' | 'nordic' | 'romance' | 'slavic' | 'finnic' | 'hungarian' | 'other';

const signs: [LanguageGroup, words: string, letters?: RegExp][] = [
  [
    'english',
    'the and is are of to for with you your that it its or on in this but not can has have from by at be as if more most than they their there which what who when about would should',
  ],
  ['german', 'der die das und ist sind nicht für mit von zu ein eine einen ich sie bei auch den dem im auf es', /ß/g],
  ['nordic', 'och og är er att av för til till med som på inte ikke har det het een van niet voor zijn ik', /[åøæ]/g],
  [
    'romance',
    'le la les des du et est une pour avec sur dans je vous el los las del y una para con por que en de un se o os um uma não com em é il di che per è non sono più si',
    /[ñãõ]/g,
  ],
  ['slavic', 'w z na się nie jest oraz dla że lub od je pro jsou nebo ve za su ili ir yra', /[łąęśżźćńřěůčšžėį]/g],
  ['finnic', 'ja ei ovat että myös tai mutta jos voi kuin sen ning kui või', /ää|ll[aä]\b|ss[aä]\b|ille\b/g],
  ['hungarian', 'az és egy hogy nem van vagy meg már csak legjobb', /[őű]|\bleg\p{L}+bb|n[ae]k\b/gu],
  ['other', 've bir için bu ile daha yang dan untuk dengan tidak của và là', /[ğışđơư]|[^\0-\u024f\P{L}]/gu],
];

const groups = signs.map(([group, words, letters]) => ({ group, words: new Set(words.split(' ')), letters }));

/** English where nothing tells, as in a bare list of names. */
export function guessLanguage(text: string): LanguageGroup {
  const sample = text.slice(0, 3000).normalize('NFC').toLowerCase();
  const used = sample.match(/\p{L}+/gu) ?? [];
  const scored = groups.map(({ group, words, letters }) => ({
    group,
    score: used.filter((word) => words.has(word)).length + 0.6 * ((letters && sample.match(letters))?.length ?? 0),
  }));
  const best = scored.reduce((leader, next) => (next.score > leader.score ? next : leader));
  return best.score >= 1 ? best.group : 'english';
}
