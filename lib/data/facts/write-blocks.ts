import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { from as copyFrom } from 'pg-copy-streams';
import type { Transaction } from '@/db/connection';
import { BLOCK_COLUMNS } from './fetch-blocks';
import type { KeyedSums } from './keyed-sums';
import { packBlocks } from './pack-blocks';

const COPY_HEADER = Buffer.from('PGCOPY\n\xff\r\n\0\0\0\0\0\0\0\0\0', 'latin1');
const COPY_TRAILER = Buffer.from([0xff, 0xff]);

/** A row of COPY's binary format: the integers, then the bytes. */
function copyRow(integers: number[], data: Uint8Array): Buffer {
  const head = Buffer.alloc(2 + integers.length * 8 + 4);
  let offset = head.writeInt16BE(integers.length + 1);
  for (const value of integers) offset = head.writeInt32BE(value, head.writeInt32BE(4, offset));
  head.writeInt32BE(data.length, offset);
  return Buffer.concat([head, data]);
}

export async function writeBlocks(
  tx: Transaction,
  siteKey: number,
  slices: Iterable<{ sliceId: number; rows: KeyedSums }>,
): Promise<void> {
  function* chunks(): Generator<Buffer> {
    yield COPY_HEADER;
    for (const { sliceId, rows } of slices) {
      let part = 0;
      for (const { rowCount, page, term, data } of packBlocks(rows.toTally()))
        yield copyRow([siteKey, sliceId, part++, rowCount, ...page, ...term], data);
    }
    yield COPY_TRAILER;
  }
  await pipeline(
    Readable.from(chunks()),
    tx.$client.query(copyFrom(`copy fact_blocks (site_key, ${BLOCK_COLUMNS}) from stdin binary`)),
  );
}
