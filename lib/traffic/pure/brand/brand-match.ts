import { compact, editDistance, gramsOf, UNSPACED, wordsOf } from './spelling';

export interface SiteName {
  /** The site's name and the registrable part of its domain, such as "larkpeak" in shop.larkpeak.co.uk. */
  name: string;
  domainLabel: string;
  /** The whole registrable domain, which is a brand query even where its label is an ordinary word. */
  domain: string;
}

export interface Brand {
  /** One in square brackets matches only a query that says nothing else. */
  terms: string[];
  excluded: string[];
  domain: string;
}

export type IsOrdinary = (word: string) => boolean;

const MIN_LENGTH = 3;
const MIN_NAME_WORD_LENGTH = 5;

/** A short term has too many innocent neighbours to allow any typo. */
const allowedEdits = (term: string): number => (term.length < 6 ? 0 : term.length < 10 ? 1 : 2);

const isExact = (term: string): boolean => /^\[.+\]$/.test(term);

/** The name without its tagline, and the domain's label where that is spelt differently. */
export function wholeNames({ name, domainLabel }: SiteName): string[] {
  const names = [
    domainLabel,
    name
      .split(/\s[|–—-]\s|[|:(]/)[0]!
      .trim()
      .toLowerCase(),
  ];
  return [...new Map(names.map((own) => [compact(own), own])).values()].filter(compact);
}

/** A short name or an ordinary word would tag queries that are not brand. */
export function isDistinctive(term: string, isOrdinary: IsOrdinary): boolean {
  return compact(term).length >= MIN_LENGTH && !isOrdinary(compact(term));
}

/** The first guess, until the site's queries have been read: its name, and the words that name and domain share. */
export function guessedTerms(site: SiteName, isOrdinary: IsOrdinary): string[] {
  const label = compact(site.domainLabel);
  const shared = wordsOf(site.name).filter((word) => word.length >= MIN_NAME_WORD_LENGTH && label.includes(word));
  const terms = [...wholeNames(site).map(compact), ...shared].filter((term) => isDistinctive(term, isOrdinary));
  return [...new Set([...terms, ...(terms.includes(label) ? [] : [compact(site.domain)])])].filter(Boolean);
}

/** Tells queries that name the brand, through typos, spacing and accents. An excluded term always wins. */
export function compileBrand(brand: Brand, isOrdinary: IsOrdinary): (query: string) => boolean {
  const split = (all: string[]): [exact: string[], loose: string[]] => [
    all.filter(isExact).map(compact),
    all
      .filter((term) => !isExact(term))
      .map(compact)
      .filter(Boolean),
  ];
  const [[exact, terms], [exactlyExcluded, excluded]] = [split(brand.terms), split(brand.excluded)];
  const forgiving = terms.filter((term) => allowedEdits(term) > 0 && term !== compact(brand.domain));

  return (query) => {
    const words = wordsOf(query);
    const whole = words.join('');
    const grams = gramsOf(words).map((gram) => ({ words: gram, text: gram.join('') }));
    const holds = (term: string): boolean =>
      UNSPACED.test(term) ? whole.includes(term) : grams.some(({ text }) => text === term);
    if (exactlyExcluded.includes(whole) || excluded.some(holds)) return false;
    if (exact.includes(whole) || terms.some(holds)) return true;
    // A typo is not a word: "nation" is not a misspelt "notion", nor "leeds plumber" a misspelt "leeds plumbers".
    return forgiving.some((term) =>
      grams.some(
        ({ words: gram, text }) =>
          Math.abs(text.length - term.length) <= allowedEdits(term) &&
          (text[0] === term[0] || text.at(-1) === term.at(-1)) &&
          editDistance(text, term) <= allowedEdits(term) &&
          gram.some((word) => !isOrdinary(word) && (gram.length === 1 || !term.includes(word))),
      ),
    );
  };
}
