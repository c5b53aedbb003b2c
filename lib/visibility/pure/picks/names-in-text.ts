import { readProse } from '../mentions/prose';

const MAX_NAMES = 100;
const MAX_LENGTH = 200;

/** Words between single spaces, so that case, accents, Markdown and punctuation make no difference. */
const wordsOf = (text: string): string =>
  ` ${(
    readProse(text)
      .text.toLowerCase()
      .match(/[\p{Lo}\p{M}]|[\p{Ll}\p{Lm}\p{N}]+/gu) ?? []
  ).join(' ')} `;

/** Of the names that a model read from an answer, those that do stand in it, each once. */
export function namesInText(names: string[], answer: string): string[] {
  const text = wordsOf(answer);
  const byWords = Map.groupBy(names.filter(({ length }) => length <= MAX_LENGTH).slice(0, MAX_NAMES), wordsOf);
  return [...byWords].flatMap(([words, [name]]) =>
    words.trim() && text.includes(words) ? name!.replace(/\p{Cc}/gu, ' ') : [],
  );
}
