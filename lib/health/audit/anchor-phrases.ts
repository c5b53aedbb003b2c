import { isUnspaced } from '@/lib/analysis/text/words';
import type { PhraseReader } from '../pure/find-phrases';

const segmenter = new Intl.Segmenter('en', { granularity: 'word' });
const CLAUSE_END = /[:;,?!()[\]|–—「」【】（）、。：？！]| - |\. /;
const LONGEST = 8;
/** A part stands for a subject if it has this share of the words that carry its meaning. */
const SHARE = 0.6;

/** The runs of a subject's words that would name it in a sentence. One word alone is too often meant otherwise. */
export function anchorPhrases(subject: string, { isStopWord }: PhraseReader): { text: string; isWhole: boolean }[] {
  const carries = (word: string): boolean => !isStopWord(word) && !/^\p{sc=Hiragana}{1,2}$/u.test(word);
  const clauses = subject
    .replace(/^[\d.]+[.)] /, '')
    .split(CLAUSE_END)
    .map((clause) => ({
      clause,
      words: [...segmenter.segment(clause)].filter(({ isWordLike, segment }) => isWordLike && carries(segment)),
    }));
  const total = clauses.reduce((sum, { words }) => sum + words.length, 0);
  return clauses.flatMap(({ clause, words }) =>
    words.flatMap((first, start) =>
      words.slice(start + 1, start + LONGEST).flatMap((last, more) => {
        const [text, count] = [clause.slice(first.index, last.index + last.segment.length), more + 2];
        const isTelling = text.replace(/\P{L}/gu, '').length >= (isUnspaced(text) ? 4 : 7);
        // Two words that stop short of the subject's last, as "command line" does, name something else.
        const isPart = count > 2 || last === words.at(-1);
        return isTelling && isPart && count >= total * SHARE ? { text, isWhole: count === total } : [];
      }),
    ),
  );
}
