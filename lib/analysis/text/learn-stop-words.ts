const MAX_LETTERS = 3;
const MIN_USES = 20;
const MAX_SHARE_LAST = 0.05;
const MAX_SHARE_FIRST = 0.1;
const MIN_SHARE_OPTIONAL = 0.15;

/**
 * Stands in for a stop list: short words that come between others, and that searchers often leave out. "Socks for men"
 * stands beside "men socks", where a negation has no such twin.
 */
export function learnStopWords(
  keywords: string[][],
  counts: Map<string, number>,
  stem: (word: string) => string,
): Set<string> {
  const candidates = new Map<string, { first: number; last: number; optional: number }>();
  for (const [word, count] of counts) {
    if (count >= MIN_USES && word.length <= MAX_LETTERS && !/\d/.test(word))
      candidates.set(word, { first: 0, last: 0, optional: 0 });
  }
  if (candidates.size === 0) return new Set();

  const bagOf = (words: string[]): string => words.map(stem).sort().join(' ');
  const bags = new Set(keywords.map(bagOf));
  for (const words of keywords) {
    words.forEach((word, at) => {
      const uses = candidates.get(word);
      if (!uses) return;
      if (at === 0) uses.first++;
      else if (at === words.length - 1) uses.last++;
      else if (bags.has(bagOf(words.toSpliced(at, 1)))) uses.optional++;
    });
  }
  const found = [...candidates].filter(([word, { first, last, optional }]) => {
    const count = counts.get(word)!;
    return first <= count * MAX_SHARE_FIRST && last <= count * MAX_SHARE_LAST && optional >= count * MIN_SHARE_OPTIONAL;
  });
  return new Set(found.map(([word]) => word));
}
