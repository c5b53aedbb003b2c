/** For each word, the words that complete it to a longer one. */
export type Compounds = Map<string, Set<string>>;

const MIN_PART = 3;
const MAX_PART = 20;

/** "sea salt" is read as "seasalt" where the list has both. */
export function findCompounds(counts: Map<string, number>): Compounds {
  const compounds: Compounds = new Map();
  for (const word of counts.keys()) {
    for (let cut = MIN_PART; cut <= Math.min(word.length - MIN_PART, MAX_PART); cut++) {
      const [start, end] = [word.slice(0, cut), word.slice(cut)];
      if (!counts.has(start) || !counts.has(end) || /\d/.test(word)) continue;
      compounds.set(start, (compounds.get(start) ?? new Set<string>()).add(end));
    }
  }
  return compounds;
}
