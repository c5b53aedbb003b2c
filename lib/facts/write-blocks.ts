import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { from as copyFrom } from 'pg-copy-streams';
import type { Transaction } from '@/db/connection';
import { newColumns, packColumns } from './columns';
import { MEASURES } from './fact-row';
import type { KeyedSums } from './keyed-sums';

export const ROWS_PER_BLOCK = 4096;

const COPY_HEADER = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');
const COPY_TRAILER = Buffer.from([0xff, 0xff]);

/** By page, or by term where no row has a page, so that a look-up of one can pass over most blocks. */
function rowOrder(rows: KeyedSums): Uint32Array {
  let hasPages = false;
  for (let row = 0; row < rows.size && !hasPages; row++) hasPages = rows.key(row, 0) !== 0;
  // Sorted as 64-bit numbers with the id in the upper half, which needs no comparing function.
  const pairs = new Uint32Array(rows.size * 2);
  for (let row = 0; row < rows.size; row++) {
    pairs[row * 2] = row;
    pairs[row * 2 + 1] = rows.key(row, hasPages ? 0 : 1);
  }
  new BigUint64Array(pairs.buffer).sort();
  return pairs.filter((_, at) => at % 2 === 0);
}

function spanOf(ids: Float64Array): [number, number] {
  let [lowest, highest] = [ids[0]!, ids[0]!];
  for (let row = 1; row < ids.length; row++) {
    lowest = Math.min(lowest, ids[row]!);
    highest = Math.max(highest, ids[row]!);
  }
  return [lowest, highest];
}

/** A row of COPY's binary format: the integers, then the bytes. */
function copyRow(integers: number[], data: Buffer): Buffer {
  const head = Buffer.alloc(2 + integers.length * 8 + 4);
  let offset = head.writeInt16BE(integers.length + 1);
  for (const value of integers) offset = head.writeInt32BE(value, head.writeInt32BE(4, offset));
  head.writeInt32BE(data.length, offset);
  return Buffer.concat([head, data]);
}

function* blocksOf(siteKey: number, sliceId: number, rows: KeyedSums): Generator<Buffer> {
  const order = rowOrder(rows);
  for (let part = 0; part * ROWS_PER_BLOCK < order.length; part++) {
    const own = order.subarray(part * ROWS_PER_BLOCK, (part + 1) * ROWS_PER_BLOCK);
    const columns = newColumns(2 + MEASURES, own.length);
    columns.forEach((values, column) => {
      for (let at = 0; at < own.length; at++)
        values[at] = column < 2 ? rows.key(own[at]!, column) : rows.sum(own[at]!, column - 2);
    });
    const spans = [...spanOf(columns[0]!), ...spanOf(columns[1]!)];
    yield copyRow([siteKey, sliceId, part, own.length, ...spans], packColumns(columns));
  }
}

export async function writeBlocks(
  tx: Transaction,
  siteKey: number,
  slices: Iterable<{ sliceId: number; rows: KeyedSums }>,
): Promise<void> {
  function* chunks(): Generator<Buffer> {
    yield COPY_HEADER;
    for (const { sliceId, rows } of slices) yield* blocksOf(siteKey, sliceId, rows);
    yield COPY_TRAILER;
  }
  const columns = 'site_key, slice_id, part, row_count, first_page, last_page, first_term, last_term, data';
  await pipeline(
    Readable.from(chunks()),
    tx.$client.query(copyFrom(`copy fact_blocks (${columns}) from stdin binary`)),
  );
}
