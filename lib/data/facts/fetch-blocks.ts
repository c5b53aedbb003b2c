import { finished } from 'node:stream/promises';
import pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import type { Database } from '@/db/connection';

export interface StoredBlock {
  sliceId: number;
  part: number;
  rowCount: number;
  data: Buffer;
}

/** Postgres's binary COPY: a header, then for each row a 16-bit count of fields, each a 32-bit length and its bytes. */
const HEADER_BYTES = 19;
const END_OF_ROWS = -1;

function parseBlocks(bytes: Buffer): StoredBlock[] {
  let at = HEADER_BYTES;
  function field(): Buffer {
    const start = at + 4;
    at = start + bytes.readInt32BE(at);
    return bytes.subarray(start, at);
  }
  const integer = (): number => field().readInt32BE();
  const blocks: StoredBlock[] = [];
  while (bytes.readInt16BE(at) !== END_OF_ROWS) {
    at += 2;
    blocks.push({ sliceId: integer(), part: integer(), rowCount: integer(), data: field() });
  }
  return blocks;
}

async function copyOut(client: pg.ClientBase, query: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  const stream = client.query(copyTo(`copy (${query}) to stdout (format binary)`));
  await finished(stream.on('data', (chunk: Buffer) => chunks.push(chunk)));
  return Buffer.concat(chunks);
}

/**
 * The first blocks that meet a condition, in the order of their key. By COPY, since an ordinary query sends bytes as
 * hexadecimal text. COPY takes no parameters, so the condition must be made of numbers alone.
 */
export async function fetchBlocks(db: Database, condition: string, limit: number): Promise<StoredBlock[]> {
  const query = `select slice_id, part, row_count, data from fact_blocks where ${condition} order by slice_id, part limit ${limit}`;
  const { $client } = db as Database & { $client: pg.Pool | pg.ClientBase };
  if (!($client instanceof pg.Pool)) return parseBlocks(await copyOut($client, query));
  const client = await $client.connect();
  return parseBlocks(await copyOut(client, query).finally(() => client.release()));
}
