import { atSameLength, type DayCounts } from '@/lib/analysis/figures';
import { scratchColumn } from './scratch';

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

/** Where a running sum starts. Adding anything to minus zero, even zero, leaves something else. */
export const NOTHING_ADDED = -0;

/** As `addEach` for running sums, which saves it a test in the innermost loop of every report. */
export function accumulate(sums: Float64Array, rows: Int32Array, count: number, values: Float64Array): void {
  for (let at = 0; at < count; at++) {
    const value = values[at]!;
    if (!Number.isNaN(value)) sums[rows[at]!]! += value;
  }
}

/** A running sum as a sum. */
export const orUnknown = (sum: number): number => (Object.is(sum, NOTHING_ADDED) ? NaN : sum);

/** Of these rows, or of all. Null where none is known. */
export function knownTotal(values: Float64Array, rows?: ArrayLike<number>): number | null {
  let total = 0;
  let isKnown = false;
  for (let at = 0, count = rows ? rows.length : values.length; at < count; at++) {
    const value = values[rows ? rows[at]! : at]!;
    if (Number.isNaN(value)) continue;
    total += value;
    isKnown = true;
  }
  return isKnown ? total : null;
}

export function pick(values: Float64Array, rows: ArrayLike<number>, picked = scratchColumn(rows.length)): Float64Array {
  for (let at = 0; at < rows.length; at++) picked[at] = values[rows[at]!]!;
  return picked;
}

/** What each row gained, beyond what a longer or shorter period accounts for. */
export function changesOf(now: Float64Array, before: Float64Array, days: DayCounts | undefined): Float64Array {
  const changes = scratchColumn(now.length);
  for (let row = 0; row < now.length; row++) changes[row] = now[row]! - atSameLength(before[row]!, days);
  return changes;
}

/** The same values, then NaN up to the new length. */
export function lengthened(values: Float64Array, length: number): Float64Array {
  const longer = scratchColumn(length).fill(NaN, values.length);
  longer.set(values);
  return longer;
}
