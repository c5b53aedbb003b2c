import { seededRandom } from '@/lib/analysis/random';

const modifiers =
  'best cheap buy review price online free guide ideas sale kids women men small large 2026 vs how for with'.split(' ');

/** Distinct keywords with a long tail: subjects of invented words, each with its own qualifiers and the usual modifiers. */
export function inventKeywords(count) {
  const { uniform } = seededRandom(7);
  const pick = (items) => items[Math.floor(uniform() * items.length)];
  const skewed = (items) => items[Math.floor(items.length ** uniform()) - 1];
  const syllable = () => pick('bcdfghklmnprstvw') + pick('aeiou') + pick(['', '', 'n', 'r', 'l']);
  const word = () => Array.from({ length: 2 + Math.floor(uniform() * 2) }, syllable).join('');
  const vocabulary = Array.from({ length: Math.ceil(count / 5) }, word);
  const subjects = Array.from({ length: Math.ceil(count / 100) + 1 }, () => ({
    head: uniform() < 0.5 ? word() : `${pick(vocabulary)} ${word()}`,
    qualifiers: Array.from({ length: 60 }, () => pick(vocabulary)),
  }));
  const keywords = new Set();
  while (keywords.size < count) {
    const { head, qualifiers } = skewed(subjects);
    const words = [head + pick(['', '', 's']), uniform() < 0.8 ? skewed(qualifiers) : skewed(vocabulary)];
    for (const chance of [0.6, 0.2])
      if (uniform() < chance) words.splice(Math.floor(uniform() * 3), 0, skewed(modifiers));
    keywords.add(words.join(' '));
  }
  return [...keywords];
}
