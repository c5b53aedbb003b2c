import { readFileSync } from 'node:fs';
import path from 'node:path';
import { exportsDir } from '../support/real-exports';

const readLines = (file) =>
  readFileSync(file, 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));

/** One case for each labelled name in each answer of `held-out` or `tuning`. */
export function realCases(half) {
  const answers = Object.fromEntries(
    ['chatgpt', 'google_ai_mode'].map((file) => [
      file,
      readLines(path.join(exportsDir, 'ai-answers', `${file}.jsonl`)),
    ]),
  );
  return readLines(new URL(`./real/${half}.jsonl`, import.meta.url)).flatMap(({ file, id, picks, asides, decoys }) => {
    const text = answers[file].find(({ query_id }) => query_id === id).response;
    return [...new Set([...picks.filter(Boolean), ...asides, ...decoys])].map((brand) => ({
      key: `${file} ${id} ${brand}`,
      brand,
      text,
      mentioned: !decoys.includes(brand),
      position: picks.indexOf(brand) + 1 || null,
    }));
  });
}

/** What the matcher of release 3f6680c said of a case. It gave a rank to every name that it found. */
export function earlierMatcher() {
  const ranks = new Map(readLines(new URL('./real/earlier-matcher.jsonl', import.meta.url)));
  return ({ key }) => (ranks.get(key) === null ? null : { position: ranks.get(key) });
}

/** Ranks are scored over every pick, so one that is not found at all counts as unknown. */
export function scorePositions(cases, read) {
  const all = cases.map((one) => ({ ...one, given: read(one)?.position ?? null }));
  const picks = all.filter(({ position }) => position !== null);
  const asides = all.filter(({ mentioned, position }) => mentioned && position === null);
  return {
    picks: picks.length,
    right: picks.filter(({ given, position }) => given === position),
    wrong: picks.filter(({ given, position }) => given !== null && given !== position),
    unknown: picks.filter(({ given }) => given === null),
    asides: asides.length,
    rankedAsides: asides.filter(({ given }) => given !== null),
  };
}
