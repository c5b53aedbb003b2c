import { scratchColumn, scratchIntegers } from './scratch';
import { lengthened, type Tally } from './tally';

const KEYS = 3;

/**
 * Columns of sums under a key of up to three integers, in typed arrays: a Map of objects takes ten times the memory and
 * time over millions of rows. A sum is NaN until something known is added to it.
 */
export class KeyedSums {
  size = 0;
  sums: Float64Array[];
  private keys: Int32Array = new Int32Array(0);
  /** An open-addressed hash table of row numbers, counted from 1. */
  private slots: Int32Array = new Int32Array(0);

  constructor(width: number, expectedRows = 0) {
    this.sums = Array.from({ length: width }, () => new Float64Array(0));
    this.grow(2 ** Math.ceil(Math.log2(expectedRows + 8)));
  }

  private slotOf(a: number, b: number, c: number): number {
    const { slots, keys } = this;
    const mask = slots.length - 1;
    // Blocks are sorted by id, so neighbouring ids get neighbouring slots, and move on together when those are taken.
    const sortedBy = a || b;
    let mixed = Math.imul(sortedBy >> 5, 0x9e3779b1) ^ Math.imul(a && b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d);
    const step = (mixed >>> 7) | 1;
    for (let slot = ((mixed ^ (mixed >>> 13)) + (sortedBy & 31)) & mask; ; slot = (slot + step) & mask) {
      const at = (slots[slot]! - 1) * KEYS;
      if (at < 0 || (keys[at] === a && keys[at + 1] === b && keys[at + 2] === c)) return slot;
    }
  }

  private grow(capacity: number): void {
    const keys = scratchIntegers(capacity * KEYS);
    keys.set(this.keys);
    this.keys = keys;
    this.sums = this.sums.map((values) => lengthened(values, capacity));
    this.slots = scratchIntegers(capacity * 2).fill(0);
    for (let row = 0; row < this.size; row++)
      this.slots[this.slotOf(keys[row * KEYS]!, keys[row * KEYS + 1]!, keys[row * KEYS + 2]!)] = row + 1;
  }

  /** The key's row, which is added if it is new. That may replace `sums`. */
  rowOf(a: number, b: number, c: number): number {
    const slot = this.slotOf(a, b, c);
    if (this.slots[slot] !== 0) return this.slots[slot]! - 1;
    const row = this.size++;
    this.slots[slot] = row + 1;
    this.keys[row * KEYS] = a;
    this.keys[row * KEYS + 1] = b;
    this.keys[row * KEYS + 2] = c;
    if (this.size * KEYS === this.keys.length) this.grow(this.size * 2);
    return row;
  }

  add(row: number, column: number, value: number): void {
    if (Number.isNaN(value)) return;
    const sums = this.sums[column]!;
    sums[row] = Number.isNaN(sums[row]) ? value : sums[row]! + value;
  }

  key(row: number, part: number): number {
    return this.keys[row * KEYS + part]!;
  }

  /** For keys that are a page, a term and a slice. */
  toTally(): Tally {
    const { size, sums } = this;
    const keys = (part: number): Float64Array => {
      const values = scratchColumn(size);
      for (let row = 0; row < size; row++) values[row] = this.key(row, part);
      return values;
    };
    return {
      size,
      pageIds: keys(0),
      termIds: keys(1),
      sliceIds: keys(2),
      sums: sums.map((values) => values.subarray(0, size)),
    };
  }

  sum(row: number, column: number): number {
    return this.sums[column]![row]!;
  }
}
