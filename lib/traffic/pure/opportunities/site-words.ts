import type { PageSums } from '@/lib/analysis/report';
import { languageFinder } from '@/lib/analysis/text/languages';
import { readPhrases } from '@/lib/analysis/text/read-phrases';
import { emptyDictionary, fold } from '@/lib/analysis/text/words';

/** Searchers add these to any subject. */
const QUALIFIERS = ['best', 'top', 'buy', 'cheap', 'online', 'free', 'near', 'me', 'price', 'prices', 'sale', 'vs'];
/** A word this long is also found inside a compound. */
const MIN_PART = 5;

/** Reads text in the language of a site's queries. A term is a word's stem, and never a stop word or a qualifier. */
export interface SiteWords {
  termsOf: (text: string) => string[];
  termsOfAddress: (page: Pick<PageSums, 'spellings'>) => string[];
}

export function siteWords(queries: string[]): SiteWords {
  const { read, terms, phrases } = readPhrases(queries, languageFinder(), {
    ...emptyDictionary,
    stopWords: QUALIFIERS,
  });
  const spelled = (ids: number[]): string[] => ids.map((id) => terms[id]!);
  const known = new Map(queries.map((query, at) => [query, spelled(phrases[at]!.terms)]));
  const termsOf = (text: string): string[] => known.get(text) ?? known.set(text, spelled(read(text).terms)).get(text)!;
  return {
    termsOf,
    termsOfAddress({ spellings }) {
      const text = spellings[0]!.replace(/\.[a-z]{2,5}(?=$|[/?])|(?<=[?&])[^=&]*=|[^\p{L}\p{M}\p{N}]/gu, ' ').trim();
      return text ? termsOf(text) : [];
    },
  };
}

/** Whether a term is among these, alone or as part of a compound on either side. */
export function vocabularyOf(terms: Iterable<string>): (term: string) => boolean {
  const own = new Set(terms);
  const joined = [...own].join(' ');
  const answers = new Map<string, boolean>();
  function holds(term: string): boolean {
    if (term.length < MIN_PART) return false;
    if (joined.includes(term)) return true;
    for (let cut = 4; cut < term.length; cut++)
      if (own.has(term.slice(0, cut)) || own.has(term.slice(-cut))) return true;
    return false;
  }
  return (term) => own.has(term) || (answers.get(term) ?? answers.set(term, holds(term)).get(term)!);
}

/** The words of a query, as it spells them, that a text has in no form. */
export function wordsMissing(query: string, text: string, { termsOf }: SiteWords): string[] {
  const [wanted, present] = [termsOf(query), new Set(termsOf(text))];
  const unspaced = fold(text).replace(/[\s-]/g, '');
  const isThere = (term: string): boolean => present.has(term) || (term.length > 3 && unspaced.includes(term));
  const isSpelledOut = (word: string): boolean => /[^ -~]|.{5}/.test(word) && unspaced.includes(fold(word));
  return query
    .split(/\s+/)
    .filter((word) => !isSpelledOut(word) && termsOf(word).some((term) => wanted.includes(term) && !isThere(term)));
}
