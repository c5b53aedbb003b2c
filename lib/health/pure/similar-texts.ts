const SHINGLE = 3;
const BANDS = 16;
const ROWS = 4;
/** In a crowd of like pages, a few comparisons find a match if there is one. */
const TRIED_PER_BAND = 20;
const WORD = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[\p{L}\p{N}\p{M}]+/gu;

function hashOf(word: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < word.length; at++) hash = Math.imul(hash ^ word.charCodeAt(at), 0x01000193);
  return hash;
}

/** A hash for each run of three words, in order and each once. */
export function shinglesOf(text: string): Uint32Array {
  const words = (text.toLowerCase().match(WORD) ?? []).map(hashOf);
  const shingles = new Set<number>();
  for (let start = 0; start + SHINGLE <= words.length; start++) {
    let hash = 0;
    for (let at = start; at < start + SHINGLE; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[at]!, 0x85ebca6b);
    shingles.add(hash ^ (hash >>> 13));
  }
  return Uint32Array.from(shingles).sort();
}

/** The share of the longer text's runs that the other has too. */
export function likeness(a: Uint32Array, b: Uint32Array): number {
  let shared = 0;
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] === b[j]) shared++;
    if (a[i]! < b[j]!) i++;
    else j++;
  }
  return shared / Math.max(a.length, b.length, 1);
}

/** MinHash with one permutation: texts that are much alike almost surely agree in a whole band. */
function bandsOf(shingles: Uint32Array): string[] {
  const least = new Uint32Array(BANDS * ROWS);
  for (const hash of shingles) least[hash % least.length] ||= hash;
  return Array.from({ length: BANDS }, (_, band) => `${band} ${least.subarray(band * ROWS, (band + 1) * ROWS).join()}`);
}

/** Groups of two or more, each alike to its first by at least `threshold`. Only likely pairs are compared. */
export function groupSimilar<Text extends { shingles: Uint32Array }>(texts: Text[], threshold: number): Text[][] {
  const byBand = new Map<string, Text[][]>();
  const groups: Text[][] = [];
  for (const text of texts) {
    const bands = bandsOf(text.shingles);
    const near = new Set(bands.flatMap((band) => byBand.get(band)?.slice(-TRIED_PER_BAND) ?? []));
    const group = [...near].find(([first]) => likeness(first!.shingles, text.shingles) >= threshold) ?? [];
    if (group.push(text) > 1) continue;
    groups.push(group);
    for (const band of bands) (byBand.get(band) ?? byBand.set(band, []).get(band)!).push(group);
  }
  return groups.filter(({ length }) => length > 1);
}
