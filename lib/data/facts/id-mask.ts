import type { IdMask } from '@/lib/analysis/slices';

/** A site's ids may start anywhere below a billion, so a mask spans only those that pass. */
export function maskOf(ids: number[], numberFor: (id: number) => number = () => 1): IdMask {
  const first = ids.reduce((lowest, id) => Math.min(lowest, id), ids[0] ?? 0);
  const numbers = new Uint16Array(ids.reduce((highest, id) => Math.max(highest, id), first) - first + 1);
  for (const id of ids) numbers[id - first] = numberFor(id);
  return { first, numbers };
}

export const numberOf = ({ first, numbers }: IdMask, id: number): number => numbers[id - first] ?? 0;

/** Writes into `rows` the places of those of the first `count` ids that pass, and says how many they are. */
export function rowsPassing({ first, numbers }: IdMask, ids: Float64Array, count: number, rows: Int32Array): number {
  let kept = 0;
  for (let row = 0; row < count; row++) {
    const at = (ids[row]! | 0) - first;
    // Written every time, since a branch on whether it passes is mispredicted again and again.
    rows[kept] = row;
    if (at >= 0 && at < numbers.length) kept += (numbers[at]! + 0xffff) >> 16;
  }
  return kept;
}
