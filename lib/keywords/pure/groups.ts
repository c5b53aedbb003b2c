import { strongestEdges } from './clustering/neighbours';
import { indexes, partitionOfForest, rootOf, type Partition } from './clustering/partition';
import { Tally, type Sparse } from './clustering/sparse';
import type { Variant } from '@/lib/analysis/text/variants';

/** Large groups are compared by this many members each. */
const SAMPLE = 8;
const YEAR = /^20\d\d$/;
const BROAD_LIST_SIMILARITY = 0.7;
const NARROW_LIST_SIMILARITY = 0.92;
/** A short list is too small a sample to be called narrow. */
const PRIOR_VARIANTS = 50;

/**
 * In a list grown from one seed word, every keyword is about the same thing and each further word is a distinction. So
 * the bar rises with the chance that two keywords both hold the list's commonest term.
 */
function similarityNeeded(variants: Variant[]): number {
  const counts = new Map<number, number>();
  for (const { terms } of variants) for (const term of terms) counts.set(term, (counts.get(term) ?? 0) + 1);
  const commonest = counts.values().reduce((most, count) => Math.max(most, count), 0);
  const narrowness = (commonest / (variants.length + PRIOR_VARIANTS)) ** 2;
  return BROAD_LIST_SIMILARITY + (NARROW_LIST_SIMILARITY - BROAD_LIST_SIMILARITY) * narrowness;
}

const lacks = (own: number[], wanted: number[]): boolean => wanted.some((term) => !own.includes(term));

/**
 * For each phrase, the one variant that adds a word to it, or a negative number. A phrase that is extended in many ways
 * is a category; a lone extension is more often the same search, spelt out.
 */
function loneExtensions(variants: Variant[], { rows, starts, columns }: Sparse): Int32Array {
  const [none, many] = [-1, -2];
  const extensions = new Int32Array(rows).fill(none);
  const lengths = Uint8Array.from(variants, ({ terms }) => terms.length);
  for (let row = 0; row < rows; row++) {
    for (let at = starts[row]!; at < starts[row + 1]!; at++) {
      const head = columns[at]!;
      if (lengths[head] !== lengths[row]! - 1 || extensions[head] === many) continue;
      if (!lacks(variants[row]!.terms, variants[head]!.terms))
        extensions[head] = extensions[head] === none ? row : many;
    }
  }
  return extensions;
}

/**
 * Average linkage along the neighbour graph: the closest pairs come first, and their groups join if they are alike on
 * the whole. A phrase never joins its negation, its reverse, or its twin with another number ("iphone 14", "iphone 15").
 */
export function findGroups(variants: Variant[], vectors: Sparse, neighbours: Sparse, terms: string[]): Partition {
  const usual = similarityNeeded(variants);
  const extensions = loneExtensions(variants, neighbours);
  const parents = indexes(variants.length);
  const samples = variants.map((_, index) => [index]);
  const directions = variants.map((variant) => variant.directions);
  const isModel = terms.map((term) => /\d/.test(term) && !YEAR.test(term));
  const models = variants.map((variant) => variant.terms.filter((term) => isModel[term]));
  const sum = new Tally(vectors.width);
  const refused = new Set<number>();

  function areAlike(one: number[], other: number[], least: number): boolean {
    // Two single phrases are as alike as the edge between them.
    if (one.length + other.length === 2) return true;
    for (const member of one) sum.addRow(vectors, member);
    const total = other.reduce((similarity, member) => similarity + sum.dot(vectors, member), 0);
    sum.clear();
    return total / (one.length * other.length) >= least;
  }

  const { origins, places } = strongestEdges(neighbours, BROAD_LIST_SIMILARITY);
  for (const at of places) {
    const from = origins[at]!;
    const to = neighbours.columns[at]!;
    const least = extensions[to] === from ? BROAD_LIST_SIMILARITY : usual;
    if (neighbours.values[at]! < least) continue;
    const one = Math.min(rootOf(parents, from), rootOf(parents, to));
    const other = Math.max(rootOf(parents, from), rootOf(parents, to));
    if (one === other) continue;
    const pair = one * variants.length + other;
    if (refused.has(pair) || variants[one]!.isNegated !== variants[other]!.isNegated) continue;
    const isReverse = directions[one]!.some((direction) => directions[other]!.includes(-direction));
    const isOtherModel = lacks(models[one]!, models[other]!) && lacks(models[other]!, models[one]!);
    if (isReverse || isOtherModel || !areAlike(samples[one]!, samples[other]!, least)) {
      refused.add(pair);
      continue;
    }
    parents[other] = one;
    if (models[other]!.length > models[one]!.length) models[one] = models[other]!;
    if (directions[other]!.length > 0) directions[one] = [...new Set([...directions[one]!, ...directions[other]!])];
    const members = [...samples[one]!, ...samples[other]!];
    samples[one] =
      members.length <= SAMPLE
        ? members
        : Array.from({ length: SAMPLE }, (_, step) => members[Math.floor((step * members.length) / SAMPLE)]!);
  }
  return partitionOfForest(parents);
}
