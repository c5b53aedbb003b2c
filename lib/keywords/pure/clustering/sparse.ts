/** Compressed sparse rows. Row `r` lies from `starts[r]` up to `starts[r + 1]`. A graph is a square one. */
export interface Sparse {
  rows: number;
  width: number;
  starts: Int32Array;
  columns: Int32Array;
  values: Float32Array;
}

/** Adds up values by column, and is emptied in the time it took to fill. */
export class Tally {
  readonly sums: Float64Array;
  readonly touched: Int32Array;
  size = 0;
  private readonly isTouched: Uint8Array;

  constructor(width: number) {
    this.sums = new Float64Array(width);
    this.touched = new Int32Array(width);
    this.isTouched = new Uint8Array(width);
  }

  add(column: number, value: number): void {
    if (this.isTouched[column] === 0) {
      this.isTouched[column] = 1;
      this.touched[this.size++] = column;
    }
    this.sums[column]! += value;
  }

  addRow({ starts, columns, values }: Sparse, row: number, scale = 1): void {
    for (let at = starts[row]!, end = starts[row + 1]!; at < end; at++) this.add(columns[at]!, values[at]! * scale);
  }

  dot({ starts, columns, values }: Sparse, row: number): number {
    const { sums } = this;
    let sum = 0;
    for (let at = starts[row]!, end = starts[row + 1]!; at < end; at++) sum += sums[columns[at]!]! * values[at]!;
    return sum;
  }

  length(): number {
    let squares = 0;
    for (let at = 0; at < this.size; at++) squares += this.sums[this.touched[at]!]! ** 2;
    return Math.sqrt(squares);
  }

  clear(): void {
    for (let at = 0; at < this.size; at++) this.sums[this.touched[at]!] = this.isTouched[this.touched[at]!] = 0;
    this.size = 0;
  }
}

/** `fill` adds one row's values to the tally. With `unit`, each row is scaled to length 1. */
export function buildSparse(
  rows: number,
  width: number,
  fill: (row: number, tally: Tally) => void,
  { unit = false } = {},
): Sparse {
  const tally = new Tally(width);
  const starts = new Int32Array(rows + 1);
  let columns = new Int32Array(rows * 8);
  let values = new Float32Array(rows * 8);
  let size = 0;
  for (let row = 0; row < rows; row++) {
    fill(row, tally);
    if (size + tally.size > columns.length) {
      const capacity = Math.ceil(Math.max(1.5, Math.min(4, (1.1 * rows) / (row + 1))) * (size + tally.size));
      const [oldColumns, oldValues] = [columns, values];
      (columns = new Int32Array(capacity)).set(oldColumns);
      (values = new Float32Array(capacity)).set(oldValues);
    }
    const scale = unit ? 1 / (tally.length() || 1) : 1;
    for (let at = 0; at < tally.size; at++) {
      columns[size] = tally.touched[at]!;
      values[size++] = tally.sums[tally.touched[at]!]! * scale;
    }
    starts[row + 1] = size;
    tally.clear();
  }
  return { rows, width, starts, columns: columns.subarray(0, size), values: values.subarray(0, size) };
}

/** `order` says in which order each new row lists the old ones. */
export function transpose({ rows, width, starts, columns, values }: Sparse, order?: Int32Array): Sparse {
  const newStarts = new Int32Array(width + 1);
  for (let at = 0; at < columns.length; at++) newStarts[columns[at]! + 1]!++;
  for (let column = 0; column < width; column++) newStarts[column + 1]! += newStarts[column]!;
  const next = newStarts.slice();
  const newColumns = new Int32Array(columns.length);
  const newValues = new Float32Array(columns.length);
  for (let step = 0; step < rows; step++) {
    const row = order ? order[step]! : step;
    for (let at = starts[row]!; at < starts[row + 1]!; at++) {
      const place = next[columns[at]!]!++;
      newColumns[place] = row;
      newValues[place] = values[at]!;
    }
  }
  return { rows: width, width: rows, starts: newStarts, columns: newColumns, values: newValues };
}

/** One row for each list of ids, weighted so that an id in few lists counts for more (TF-IDF), at length 1. */
export function weighByRarity(lists: number[][], width: number): Sparse {
  const rarity = rarities(lists, width);
  const fill = (row: number, tally: Tally): void => lists[row]!.forEach((id) => tally.add(id, rarity[id]!));
  return buildSparse(lists.length, width, fill, { unit: true });
}

export function rarities(lists: number[][], width: number): Float64Array {
  const counts = new Float64Array(width);
  for (const list of lists) for (const id of list) counts[id]!++;
  return counts.map((count) => Math.log((lists.length + 1) / (count + 1)) + 1);
}

/** Gives each distinct key the next free number. */
export class Numbering<Key> extends Map<Key, number> {
  of(key: Key): number {
    let id = this.get(key);
    if (id === undefined) this.set(key, (id = this.size));
    return id;
  }
}
