/** Sums by column, with a row for each page, term or slice, or each combination. NaN is unknown. */
export interface Tally {
  size: number;
  /** Zero where the rows have none, or were not grouped by it. */
  pageIds: Float64Array;
  termIds: Float64Array;
  sliceIds: Float64Array;
  sums: Float64Array[];
}

/** Adds `values[at]` to `sums[rows[at]]`, for the first `count`. A sum is NaN until something known is added. */
export function addEach(sums: Float64Array, rows: Int32Array, count: number, values: Float64Array): void {
  for (let at = 0; at < count; at++) {
    const value = values[at]!;
    if (Number.isNaN(value)) continue;
    const sum = sums[rows[at]!]!;
    sums[rows[at]!] = Number.isNaN(sum) ? value : sum + value;
  }
}

/** Of these rows, or of all. Null where none is known. */
export function knownTotal(values: Float64Array, rows?: ArrayLike<number>): number | null {
  let total = 0;
  let isKnown = false;
  for (let at = 0; at < (rows ?? values).length; at++) {
    const value = values[rows ? rows[at]! : at]!;
    if (Number.isNaN(value)) continue;
    total += value;
    isKnown = true;
  }
  return isKnown ? total : null;
}

export function pick(values: Float64Array, rows: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let at = 0; at < rows.length; at++) picked[at] = values[rows[at]!]!;
  return picked;
}

/** The same values, then NaN up to the new length. */
export function lengthened(values: Float64Array, length: number): Float64Array {
  const longer = new Float64Array(length).fill(NaN, values.length);
  longer.set(values);
  return longer;
}
