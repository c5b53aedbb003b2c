import { readdirSync, readFileSync } from 'node:fs';
import { mentionFinder } from '@/lib/visibility/pure/mentions/find-mentions';
import { isOrdinary } from '@/lib/traffic/diagnosis/brand';

const folder = new URL('./labelled/', import.meta.url);

export const labelledSets = readdirSync(folder)
  .filter((name) => name.endsWith('.jsonl'))
  .map((name) => ({
    name,
    answers: readFileSync(new URL(name, folder), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  }));

export const mentionOf = ({ brand, aliases = [], text }) =>
  mentionFinder([{ name: brand, aliases, host: null }], isOrdinary)(text)[0];

export const byMatcher = (answer) => mentionOf(answer) !== null;

export const bySubstring = ({ brand, aliases = [], text }) =>
  [brand, ...aliases].some((name) => text.toLowerCase().includes(name.toLowerCase()));

export function score(answers, detect) {
  const wrong = answers.filter((answer) => detect(answer) !== answer.mentioned);
  const missed = wrong.filter(({ mentioned }) => mentioned).length;
  const found = answers.filter(({ mentioned }) => mentioned).length - missed;
  const [precision, recall] = [found / (found + wrong.length - missed), found / (found + missed)];
  return { precision, recall, f1: (2 * precision * recall) / (precision + recall), wrong };
}

/** The answers whose `position` is labelled and whose brand is found, and those of them that get another rank. */
export function scoreRanks(answers) {
  const ranked = answers.flatMap((answer) => {
    if (!answer.position) return [];
    const brands = [answer.brand, ...(answer.competitors ?? [])].map((name) => ({ name, aliases: [], host: null }));
    const [mention] = mentionFinder(brands, isOrdinary)(answer.text);
    return mention === null ? [] : { ...answer, rank: mention.position };
  });
  return { ranked, wrong: ranked.filter(({ rank, position }) => rank !== position) };
}
