import { languageFinder } from '@/lib/analysis/text/languages';
import { fold, isUnspaced } from '@/lib/analysis/text/words';

const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const LETTER = String.raw`[[\p{L}\p{N}\p{M}]--[${UNSPACED}]]`;
/** A word, or one character of a script that has no spaces. */
const TOKEN = new RegExp(String.raw`[${UNSPACED}]|${LETTER}+(?:[.'’]${LETTER}+)*(?:\+\+|#)?`, 'gv');
const JOINS = /^[\s&‐-]*$/;
/** A longer ending makes another word: "general" is not "generation". */
const INFLECTION = 2;

export interface PhraseMatch {
  /** The phrase's index in the list that was given. */
  phrase: number;
  start: number;
  end: number;
}

export interface PhraseReader {
  /** The same for two phrases that differ only in case, accents, hyphens or inflection. */
  keyOf: (phrase: string) => string;
  isStopWord: (word: string) => boolean;
  /** Finds these phrases in a text: their words in order, with nothing between them. */
  finderOf: (phrases: string[]) => (text: string) => PhraseMatch[];
}

/** `language` is a tag such as `de-AT`. Without one, English endings are assumed, which does other text little harm. */
export function phraseReader(language: string | null): PhraseReader {
  const { stem, stopWords } = languageFinder(language?.split('-')[0] ?? 'en')(new Map());
  const known = new Map<string, string>();
  function termOf(word: string): string {
    let term = known.get(word);
    if (term !== undefined) return term;
    const folded = fold(word);
    const stemmed = stem && !isUnspaced(word) && !/\d/.test(word) ? stem(folded) : folded;
    term = folded.length - stemmed.length <= INFLECTION ? stemmed : folded.replace(/s$/, '');
    known.set(word, term);
    return term;
  }
  const termsOf = (text: string): string[] => (text.match(TOKEN) ?? []).map(termOf);

  function finderOf(phrases: string[]): (text: string) => PhraseMatch[] {
    const byFirstTerm = Map.groupBy(
      phrases.map((text, phrase) => ({ phrase, terms: termsOf(text) })),
      ({ terms }) => terms[0],
    );
    return (text) => {
      const tokens = [...text.matchAll(TOKEN)];
      const endOf = (at: number): number => tokens[at]!.index + tokens[at]![0].length;
      const continues = (at: number, term: string): boolean =>
        at < tokens.length &&
        termOf(tokens[at]![0]) === term &&
        JOINS.test(text.slice(endOf(at - 1), tokens[at]!.index));
      const matches: PhraseMatch[] = [];
      for (const [at, token] of tokens.entries())
        for (const { phrase, terms } of byFirstTerm.get(termOf(token[0])) ?? [])
          if (terms.every((term, step) => step === 0 || continues(at + step, term)))
            matches.push({ phrase, start: token.index, end: endOf(at + terms.length - 1) });
      return matches;
    };
  }
  return { keyOf: (phrase) => termsOf(phrase).join(' '), isStopWord: (word) => stopWords.has(fold(word)), finderOf };
}
