// How often a query's page is guessed right, on files that know the answer. Each file is scored with weights fitted on
// the others. Exits 1 if a target is missed.
import { gramSearch, Grams, rarityAmong } from '@/lib/analysis/page-guess/grams';
import { CONFIDENT, PROBABLE } from '@/lib/analysis/page-guess/confidence';
import { guessPages, mostSeenFirst } from '@/lib/analysis/page-guess/guess-pages';
import { pageWeigher, signs } from '@/lib/analysis/page-guess/weigh';
import { fittedWeights } from '@/lib/analysis/page-guess/weights';
import { linkedSets, readUnlinked } from '../keywords/linked-sets';
import { hasRealExports } from '../support/real-exports';
import { fitLogit } from './fit-logit';

if (!hasRealExports) throw new Error('This benchmark reads ../shared/exports, which is absent.');

const RIDGE = 3;
const CONFIDENT_TARGET = 0.85;
const names = [...signs, 'elsewhere'];
const named = (values) => Object.fromEntries(names.map((name, at) => [name, Number(values[at].toFixed(2))]));
// Fitting starts from common sense, since the shipped weights have seen every file.
const start = { likeness: 5, coverage: 5, size: 0.7, tooManyClicks: -4, tooManyImpressions: -4, elsewhere: -2 };

/** Every file counts the same, whatever its size. */
function casesOf({ truePages, ...tables }, weights) {
  const [queries, pages] = [mostSeenFirst(tables.queries), mostSeenFirst(tables.pages)];
  const weigh = pageWeigher(queries, pages, weights);
  return queries.map(({ query }, at) => {
    const candidates = weigh(at);
    const chosen = candidates.findIndex(({ page }) => pages[page].url === truePages.get(query));
    return {
      options: [...candidates.map(({ values }) => [...values, 0]), [...signs.map(() => 0), 1]],
      chosen: chosen < 0 ? candidates.length : chosen,
      weight: 1000 / queries.length,
    };
  });
}

/** Some signs depend on the weights, so signs and weights are found in turns. */
function fit(files) {
  let values = names.map((name) => start[name] ?? 0);
  for (let turn = 0; turn < 3; turn++) {
    const cases = files.flatMap((file) => casesOf(file, named(values)));
    values = fitLogit(cases, RIDGE, values, 4);
  }
  return named(values);
}

/** Character n-grams of the path, a lead for pages with more impressions, and no page given more clicks than it has. */
function baseline({ queries, pages }) {
  const grams = new Grams();
  const paths = pages.map(({ url }) => grams.of(url.slice(url.indexOf('/'))));
  const asked = queries.map(({ query }) => grams.of(query));
  const search = gramSearch(
    paths,
    rarityAmong(paths, grams.size).map((rarity) => rarity ** 2),
  );
  const room = pages.map(({ clicks }) => clicks);
  return queries.map(({ clicks }, at) => {
    const cosines = new Map(search(asked[at], 100).map(({ index, cosine }) => [index, cosine]));
    const scores = pages.map(
      ({ impressions }, page) =>
        (cosines.get(page) ?? 0) + 0.04 * Math.log1p(impressions) - (room[page] < clicks ? 9 : 0),
    );
    const best = scores.indexOf(Math.max(...scores));
    room[best] -= clicks;
    return pages[best].url;
  });
}

const mean = (rows, of) => rows.reduce((sum, row) => sum + of(row), 0) / rows.length;
const percent = (share) => `${(share * 100).toFixed(1)}%`;
const rightIn = (guesses) => mean(guesses, ({ isRight }) => Number(isRight));

function guessesOf({ queries, pages, truePages }, weights) {
  const guess = guessPages(queries, pages, weights);
  return queries.map(({ query }) => {
    const { page, confidence } = guess(query);
    return { confidence, isRight: page.url === truePages.get(query) };
  });
}

const files = linkedSets.map((set) => ({ ...set, ...readUnlinked(set) }));
const scored = files.map((file) => ({
  ...file,
  guesses: guessesOf(file, fit(files.filter((other) => other !== file))),
}));

console.table(
  scored.map((file) => {
    const { name, queries, truePages, guesses, target } = file;
    const confident = guesses.filter(({ confidence }) => confidence >= CONFIDENT);
    const simple = baseline(file).map((url, at) => ({ isRight: url === truePages.get(queries[at].query) }));
    const isMet = rightIn(guesses) >= target && rightIn(confident) >= CONFIDENT_TARGET;
    if (!isMet) process.exitCode = 1;
    return {
      name,
      queries: queries.length,
      right: percent(rightIn(guesses)),
      baseline: percent(rightIn(simple)),
      target: percent(target),
      confident: percent(confident.length / guesses.length),
      confidentRight: percent(rightIn(confident)),
      isMet,
      fittedOnItToo: percent(rightIn(guessesOf(file, fittedWeights))),
    };
  }),
);

console.log('Calibration: the mean confidence, the share that is right, and the number of guesses.');
console.table(
  [0, 0.3, PROBABLE, 0.7, CONFIDENT].map((from, at, edges) => {
    const cells = scored.map(({ name, guesses }) => {
      const own = guesses.filter(({ confidence }) => confidence >= from && confidence < (edges[at + 1] ?? Infinity));
      return [name, `${percent(mean(own, ({ confidence }) => confidence))} ${percent(rightIn(own))} ${own.length}`];
    });
    return { from, ...Object.fromEntries(cells) };
  }),
);
console.log(`Fitted on all the files, for weights.ts:\n${JSON.stringify(fit(files))}`);
