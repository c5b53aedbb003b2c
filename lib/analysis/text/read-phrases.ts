import { findCompounds } from './compounds';
import { findHomeMarket } from './home-market';
import type { Language, LanguageFinder } from './language';
import { learnEndings } from './learn-endings';
import { learnStopWords } from './learn-stop-words';
import { dictionaryRewriter, splitWords, type Dictionary } from './words';

/** A keyword reduced to what it means. Terms are indexes into the reading's `terms`. */
export interface Phrase {
  /** In the keyword's own order, each once. */
  terms: number[];
  /** How many terms stand before a word such as "to". Zero where there is none. */
  turn: number;
  /** The term that follows a negation, or the negation itself at the end. -1 where there is none. */
  negated: number;
}

export interface PhraseReading {
  language: Language;
  phrases: Phrase[];
  terms: string[];
  /** Reads other text, such as a title, by the same rules. New words are added to `terms`. */
  read: (text: string) => Phrase;
}

interface Word {
  term: number;
  isStop: boolean;
  isNegation: boolean;
  isDirection: boolean;
}

/** Past this, a line is prose, and its beginning is enough to place it. */
const MAX_WORDS = 64;

/** "vitamin a" and "xiaomi mi 11" keep their short words. */
function isPartOfName(words: string[], at: number): boolean {
  const next = words[at + 1];
  return next === undefined ? /^[a-z]$/.test(words[at]!) : words[at]!.length <= 2 && /^\d/.test(next);
}

export function readPhrases(texts: string[], findLanguage: LanguageFinder, dictionary: Dictionary): PhraseReading {
  const rewrite = dictionaryRewriter(dictionary);
  const wordsOf = (text: string): string[] => {
    const words = rewrite(splitWords(text));
    if (words.length > MAX_WORDS) words.length = MAX_WORDS;
    return words.length > 0 ? words : [text.trim()];
  };
  const split = texts.map(wordsOf);
  const counts = new Map<string, number>();
  for (const words of split) for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);

  const language = findLanguage(counts);
  const stem = language.stem ?? learnEndings(counts);
  const stopWords = language.stopWords.size > 0 ? language.stopWords : learnStopWords(split, counts, stem);
  const kept = new Set(dictionary.protectedTerms.map((term) => splitWords(term).join(' ')));
  const ownStopWords = new Set(dictionary.stopWords.flatMap(splitWords));
  const compoundEnds = findCompounds(counts);
  const market = findHomeMarket(counts);
  const terms: string[] = [];
  const termIds = new Map<string, number>();
  const known = new Map<string, Word>();

  function learn(text: string): Word {
    const isKept = kept.has(text);
    const isNegation = !isKept && language.negations.has(text) && !ownStopWords.has(text);
    const term = isKept || /[\d.+#]/.test(text) ? text : stem(text) || text;
    if (!termIds.has(term)) termIds.set(term, terms.push(term) - 1);
    const isStop = !isKept && !isNegation && (stopWords.has(text) || ownStopWords.has(text));
    // In a language that we know nothing of, any very short word may be its "to".
    const mayTurn = language.directions.size > 0 ? language.directions.has(text) : /^\p{L}{1,2}$/u.test(text);
    const word = { term: termIds.get(term)!, isStop, isNegation, isDirection: !isKept && mayTurn };
    known.set(text, word);
    return word;
  }

  const wordOf = (text: string): Word => known.get(text) ?? learn(text);

  function joinCompounds(words: string[]): string[] {
    for (let at = 1; at < words.length; at++) {
      const [start, end] = [words[at - 1]!, words[at]!];
      if (!compoundEnds.get(start)?.has(end)) continue;
      const mustStand = [start, end].some(
        (part) => language.negations.has(part) || language.directions.has(part) || kept.has(part),
      );
      if (!mustStand) words = words.toSpliced(at - 1, 2, start + end);
    }
    return words;
  }

  function toPhrase(given: string[]): Phrase {
    // After "in" or "to" the country is part of what is asked.
    const endsInMarket =
      given.length > 2 && given.at(-1) === market && !kept.has(market) && !wordOf(given.at(-2)!).isStop;
    const words = joinCompounds(endsInMarket ? given.slice(0, -1) : given);
    const phrase: Phrase = { terms: [], turn: 0, negated: -1 };
    let isNegating = false;
    for (let at = 0; at < words.length; at++) {
      const { term, isStop, isNegation, isDirection } = wordOf(words[at]!);
      if (isDirection && at < words.length - 1) phrase.turn = phrase.terms.length;
      if (isStop && (isDirection || ownStopWords.has(words[at]!) || !isPartOfName(words, at))) continue;
      if (isNegation || isNegating) phrase.negated = term;
      isNegating = isNegation;
      if (!phrase.terms.includes(term)) phrase.terms.push(term);
    }
    if (phrase.terms.length === 0) phrase.terms = [...new Set(words.map((word) => wordOf(word).term))];
    return phrase;
  }
  return { language, phrases: split.map(toPhrase), terms, read: (text) => toPhrase(wordsOf(text)) };
}
