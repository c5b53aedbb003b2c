// Not "us", which is mostly the pronoun.
const MARKETS = ['uk', 'usa', 'canada', 'australia', 'ireland', 'india', 'nz', 'singapore', 'uae'];
const MIN_USES = 20;
const LEAD = 5;

/**
 * The one country that a list keeps naming, if there is one. Searchers add it to get local shops, and the same page
 * answers. In a list that names several, each is a subject.
 */
export function findHomeMarket(wordCounts: Map<string, number>): string | null {
  const usesOf = (word: string): number => wordCounts.get(word) ?? 0;
  const [first, second] = MARKETS.toSorted((a, b) => usesOf(b) - usesOf(a));
  return usesOf(first!) >= Math.max(MIN_USES, LEAD * usesOf(second!)) ? first! : null;
}
