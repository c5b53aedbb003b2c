import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { from as copyFrom } from 'pg-copy-streams';
import type { Transaction } from '@/db/connection';
import { packColumns } from './columns';
import { MEASURES } from './fact-row';
import type { KeyedSums } from './keyed-sums';
import { pick } from './tally';

export const ROWS_PER_BLOCK = 4096;

const COPY_HEADER = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');
const COPY_TRAILER = Buffer.from([0xff, 0xff]);

function rowOrder(ids: Float64Array): Uint32Array {
  // Sorted as 64-bit numbers with the id in the upper half, which needs no comparing function.
  const pairs = new Uint32Array(ids.length * 2);
  for (let row = 0; row < ids.length; row++) {
    pairs[row * 2] = row;
    pairs[row * 2 + 1] = ids[row]!;
  }
  new BigUint64Array(pairs.buffer).sort();
  const order = new Uint32Array(ids.length);
  for (let at = 0; at < order.length; at++) order[at] = pairs[at * 2]!;
  return order;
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
  const { pageIds, termIds, sliceIds: segmentIds, sums } = rows.toTally();
  const unordered = [pageIds, termIds, ...sums.slice(0, MEASURES)];
  const revenue = sums.slice(MEASURES);
  if (segmentIds[0]) unordered.push(segmentIds, ...revenue);
  else if (revenue.length > 0) unordered.push(segmentIds.fill(NaN), ...revenue);
  // By page, or by term where no row has a page, so that a look-up of one can pass over most blocks.
  const order = rowOrder(pageIds.some(Boolean) ? pageIds : termIds);
  for (let part = 0; part * ROWS_PER_BLOCK < order.length; part++) {
    const own = order.subarray(part * ROWS_PER_BLOCK, (part + 1) * ROWS_PER_BLOCK);
    const columns = unordered.map((values) => pick(values, own));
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
