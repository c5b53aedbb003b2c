import { fold, isUnspaced } from '../text/words';

const RUN =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}ー]+|\p{N}+|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{M}])+/gu;
const MAX_LETTERS = 200;

export function runsOf(text: string): string[] {
  return fold(text.slice(0, MAX_LETTERS)).match(RUN) ?? [];
}

function gramsOfRun(run: string): string[] {
  // A character of an unspaced script says about as much as three letters do.
  const [text, sizes] = isUnspaced(run) ? [run, [1, 2]] : [` ${run} `, [3, 4]];
  return sizes.flatMap((size) => Array.from({ length: text.length - size + 1 }, (_, at) => text.slice(at, at + size)));
}

/** Numbers character n-grams, which match across endings, compounds and typos in any language. */
export class Grams {
  private readonly ids = new Map<string, number>();
  private readonly byRun = new Map<string, number[]>();

  get size(): number {
    return this.ids.size;
  }

  /** Each gram of the text once. */
  of(text: string): Int32Array {
    const found = new Set<number>();
    for (const run of runsOf(text)) {
      if (!this.byRun.has(run)) this.byRun.set(run, gramsOfRun(run).map(this.idOf));
      for (const id of this.byRun.get(run)!) found.add(id);
    }
    return new Int32Array(found);
  }

  private readonly idOf = (gram: string): number => this.ids.get(gram) ?? this.ids.set(gram, this.size).size - 1;
}

/** A gram weighs more the fewer texts have it. */
export function rarityAmong(texts: Int32Array[], size: number): Float64Array {
  const counts = new Float64Array(size);
  for (const grams of texts) for (const gram of grams) counts[gram]!++;
  return counts.map((count) => Math.log((texts.length + 2) / (count + 1)));
}

export function weightOf(grams: Int32Array, weights: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < grams.length; at++) sum += weights[grams[at]!]!;
  return sum;
}

/** A gram that is common leads only to the first texts that have it, which bounds a search on any site. */
const HOLDERS = 150;

/** Finds the `count` texts most like a given one, best first, with their cosines. List the likeliest texts first. */
export function gramSearch(
  texts: Int32Array[],
  weights: Float64Array,
): (grams: Int32Array, count: number) => { index: number; cosine: number }[] {
  const holders = new Map<number, number[]>();
  texts.forEach((grams, index) => {
    for (const gram of grams) {
      const own = holders.get(gram) ?? holders.set(gram, []).get(gram)!;
      if (own.length < HOLDERS) own.push(index);
    }
  });
  const lengths = Float64Array.from(texts, (grams) => Math.sqrt(weightOf(grams, weights)));
  const sums = new Float64Array(texts.length);
  const touched = new Int32Array(texts.length);
  return (grams, count) => {
    let size = 0;
    for (const gram of grams) {
      const weight = weights[gram]!;
      for (const index of holders.get(gram) ?? []) {
        if (sums[index] === 0) touched[size++] = index;
        sums[index]! += weight;
      }
    }
    const length = Math.sqrt(weightOf(grams, weights));
    const best: { index: number; cosine: number }[] = [];
    for (let step = 0; step < size; step++) {
      const index = touched[step]!;
      const cosine = sums[index]! / (length * lengths[index]!);
      sums[index] = 0;
      if (best.length === count && cosine <= best[count - 1]!.cosine) continue;
      let at = Math.min(best.length, count - 1);
      for (; at > 0 && best[at - 1]!.cosine < cosine; at--) best[at] = best[at - 1]!;
      best[at] = { index, cosine };
    }
    return best;
  };
}
