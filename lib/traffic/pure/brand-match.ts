export interface Brand {
  /** The site's name and the registrable part of its domain, such as "larkpeak" in shop.larkpeak.co.uk. */
  name: string;
  domainLabel: string;
  /** The whole registrable domain, which is a brand query even where its label is an ordinary word. */
  domain: string;
  added: string[];
  excluded: string[];
}

type IsOrdinary = (word: string) => boolean;

const MIN_LENGTH = 3;
const MIN_NAME_WORD_LENGTH = 5;
const MAX_GRAM_WORDS = 5;
const UNSPACED = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Thai}\p{Script=Hangul}]/u;

/** Lower case, without accents, split at anything that is no letter or digit. */
function wordsOf(text: string): string[] {
  const folded = text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f'’]/g, '')
    .normalize('NFC')
    .toLowerCase();
  return folded.split(/[^\p{L}\p{M}\p{N}]+/u).filter(Boolean);
}

const compact = (text: string): string => wordsOf(text).join('');

/** Insertions, deletions, substitutions and swaps of neighbours. */
function editDistance(a: string, b: string): number {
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

/** A short term has too many innocent neighbours to allow any typo. */
const allowedEdits = (term: string): number => (term.length < 6 ? 0 : term.length < 10 ? 1 : 2);

/** Each run of neighbouring words, so that spacing does not matter. */
function gramsOf(words: string[]): string[][] {
  return words.flatMap((_, first) =>
    words.slice(first, first + MAX_GRAM_WORDS).map((__, extra) => words.slice(first, first + extra + 1)),
  );
}

/** What the name and domain give by themselves. A short term or an ordinary word would tag queries that are not brand. */
export function automaticTerms({ name, domainLabel, domain }: Brand, isOrdinary: IsOrdinary): string[] {
  const label = compact(domainLabel);
  const distinctive = wordsOf(name).filter((word) => word.length >= MIN_NAME_WORD_LENGTH && label.includes(word));
  const nameParts = name
    .split(/\s[|–—-]\s|[|:(]/)
    .slice(0, 1)
    .map(compact);
  const terms = [label, ...nameParts, ...distinctive].filter((term) => term.length >= MIN_LENGTH && !isOrdinary(term));
  return [...new Set([...terms, ...(terms.includes(label) ? [] : [compact(domain)])])].filter(Boolean);
}

/** Tells queries that name the brand, through typos, spacing and accents. An excluded term always wins. */
export function compileBrand(brand: Brand, isOrdinary: IsOrdinary): (query: string) => boolean {
  const excluded = brand.excluded.map(compact).filter(Boolean);
  const terms = [...automaticTerms(brand, isOrdinary), ...brand.added.map(compact)].filter(Boolean);
  const forgiving = terms.filter((term) => allowedEdits(term) > 0 && term !== compact(brand.domain));

  return (query) => {
    const words = wordsOf(query);
    const grams = gramsOf(words).map((gram) => ({ words: gram, text: gram.join('') }));
    const holds = (term: string): boolean =>
      UNSPACED.test(term) ? words.join('').includes(term) : grams.some(({ text }) => text === term);
    if (excluded.some(holds)) return false;
    if (terms.some(holds)) return true;
    // A typo is not a word: "nation" is not a misspelt "notion".
    return forgiving.some((term) =>
      grams.some(
        ({ words: gram, text }) =>
          Math.abs(text.length - term.length) <= allowedEdits(term) &&
          (text[0] === term[0] || text.at(-1) === term.at(-1)) &&
          editDistance(text, term) <= allowedEdits(term) &&
          !gram.every(isOrdinary),
      ),
    );
  };
}
