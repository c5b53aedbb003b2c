import { finished } from 'node:stream/promises';
import pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { PackedBlock } from './pack-blocks';

export interface StoredBlock extends PackedBlock {
  sliceId: number;
  part: number;
}

/** A few ids, of which a block must be able to hold one. Absent where any will do. */
export interface Sought {
  page?: number[];
  term?: number[];
}

/** Postgres's binary COPY: a header, then for each row a 16-bit count of fields, each a 32-bit length and its bytes. */
const HEADER_BYTES = 19;
const END_OF_ROWS = -1;

const BLOCKS_PER_FETCH = 32;

export const BLOCK_COLUMNS = 'slice_id, part, row_count, first_page, last_page, first_term, last_term, data';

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
    blocks.push({
      sliceId: integer(),
      part: integer(),
      rowCount: integer(),
      page: [integer(), integer()],
      term: [integer(), integer()],
      data: field(),
    });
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
async function fetchFirst(db: Database, condition: string): Promise<StoredBlock[]> {
  const query = `select ${BLOCK_COLUMNS} from fact_blocks where ${condition} order by slice_id, part limit ${BLOCKS_PER_FETCH}`;
  const { $client } = db as Database & { $client: pg.Pool | pg.ClientBase };
  if (!($client instanceof pg.Pool)) return parseBlocks(await copyOut($client, query));
  const client = await $client.connect();
  return parseBlocks(await copyOut(client, query).finally(() => client.release()));
}

const arrayOf = (ids: number[]): string => `'{${Int32Array.from(ids).join()}}'::int[]`;

function mayHold(name: keyof Sought, { [name]: ids }: Sought): string {
  return ids ? `(select bool_or(id between first_${name} and last_${name}) from unnest(${arrayOf(ids)}) id)` : 'true';
}

/**
 * The blocks of these slices in the order of their key, a few megabytes at a time. With `readsAhead`, Postgres fetches
 * the next while these are worked on, and the caller must leave the connection alone meanwhile.
 */
export async function* fetchBlocks(
  db: Database,
  site: Pick<Site, 'key'>,
  sliceIds: number[],
  { sought = {}, readsAhead = false }: { sought?: Sought; readsAhead?: boolean },
): AsyncGenerator<StoredBlock[]> {
  function fetchAfter({ sliceId, part }: Pick<StoredBlock, 'sliceId' | 'part'>): Promise<StoredBlock[]> {
    const remaining = sliceIds.filter((id) => id >= sliceId);
    const condition = `site_key = ${site.key} and slice_id = any(${arrayOf(remaining)})
      and (slice_id > ${sliceId} or part > ${part}) and ${mayHold('page', sought)} and ${mayHold('term', sought)}`;
    return fetchFirst(db, condition);
  }

  for (let fetched = sliceIds.length > 0 ? await fetchAfter({ sliceId: 0, part: 0 }) : []; fetched.length > 0;) {
    const last = fetched[BLOCKS_PER_FETCH - 1];
    const ahead = last && readsAhead ? fetchAfter(last) : null;
    // It is awaited below, unless the caller fails first.
    ahead?.catch(() => {});
    yield fetched;
    fetched = last ? await (ahead ?? fetchAfter(last)) : [];
  }
}
