// Columns of numbers as bytes. NaN stands for unknown.
//
// A header of one code for each column, then the columns, each padded to 8 bytes and little-endian. A code is the bytes
// per value: 0 where all are unknown, 1, 2 or 4 for whole numbers, and 8 for doubles. Adding 128 marks hundredths.

const HUNDREDTHS = 128;
/** Google gives a position as a quotient, so position times impressions is whole but for the last digits. */
const TOLERANCE = 1e-13;

const arrayTypes = { 1: Uint8Array, 2: Uint16Array, 4: Uint32Array, 8: Float64Array };

type Width = keyof typeof arrayTypes;

const padded = (bytes: number): number => Math.ceil(bytes / 8) * 8;

/** The narrowest unsigned integer that holds every value, once scaled. Null where some value is not whole. */
function wholeWidth(values: Float64Array, scale: number): Width | null {
  let largest = 0;
  for (let row = 0; row < values.length; row++) {
    const value = values[row]! * scale;
    if (!(Math.abs(value - Math.round(value)) <= value * TOLERANCE)) return null;
    if (value > largest) largest = value;
  }
  return ([1, 2, 4] as const).find((width) => Math.round(largest) < 256 ** width) ?? null;
}

function codeFor(values: Float64Array): number {
  if (values.every(Number.isNaN)) return 0;
  const whole = wholeWidth(values, 1);
  const hundredths = whole ? null : wholeWidth(values, 100);
  return whole ?? (hundredths ? HUNDREDTHS + hundredths : 8);
}

export function packColumns(columns: Float64Array[]): Buffer {
  const codes = columns.map(codeFor);
  const sizes = columns.map(({ length }, index) => padded(length * (codes[index]! % HUNDREDTHS)));
  let offset = padded(columns.length);
  const bytes = Buffer.alloc(sizes.reduce((sum, size) => sum + size, offset));
  bytes.set(codes);
  columns.forEach((values, index) => {
    const code = codes[index]!;
    if (code === 0) return;
    const target = new arrayTypes[(code % HUNDREDTHS) as Width](bytes.buffer as ArrayBuffer, offset, values.length);
    const scale = code > HUNDREDTHS ? 100 : 1;
    if (code === 8) target.set(values);
    else for (let row = 0; row < values.length; row++) target[row] = Math.round(values[row]! * scale);
    offset += sizes[index]!;
  });
  return bytes;
}

let scratch = new Uint8Array(0);

/** Typed arrays must start on a multiple of their width. The copy is good until the next call. */
function aligned(bytes: Uint8Array): Uint8Array {
  if (bytes.byteOffset % 8 === 0) return bytes;
  if (bytes.length > scratch.length) scratch = new Uint8Array(bytes.length);
  scratch.set(bytes);
  return scratch;
}

/** Whether a packed column holds any known value. */
export const hasKnown = (packed: Uint8Array, column: number): boolean => packed[column] !== 0;

/**
 * Fills the start of each of `columns`, which must be as many as were packed, unless both are eight or fewer. A column
 * that is null is passed over, and so are the rows before `from` and from `to` on.
 */
export function unpackColumns(
  packed: Uint8Array,
  rowCount: number,
  columns: (Float64Array | null)[],
  from = 0,
  to = rowCount,
): void {
  const bytes = aligned(packed);
  let offset = bytes.byteOffset + padded(columns.length);
  columns.forEach((target, index) => {
    const code = bytes[index]!;
    if (code === 0) return void target?.fill(NaN, 0, to - from);
    const width = (code % HUNDREDTHS) as Width;
    target?.set(new arrayTypes[width](bytes.buffer as ArrayBuffer, offset + from * width, to - from));
    if (target && code > HUNDREDTHS) for (let row = 0; row < to - from; row++) target[row]! /= 100;
    offset += padded(rowCount * width);
  });
}

export function newColumns(count: number, rowCount: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(rowCount));
}

export const knownOrNull = (value: number): number | null => (Number.isNaN(value) ? null : value);
