import { isConsistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { fetchBlocks, type Sought, type StoredBlock } from './fetch-blocks';
import { memory } from './memory';
import type { PackedBlock } from './pack-blocks';
import type { ReadSlice } from './read-slice';
import { inMonths, RollUp } from './roll-up-blocks';

/** Some blocks of a slice, or those of a month under one of its days. */
export interface SliceBlocks {
  slice: ReadSlice;
  blocks: PackedBlock[];
}

export interface BlockRequest {
  sought?: Sought;
  /** See `fetchBlocks`. */
  readsAhead?: boolean;
  /** The reader does not tell one slice from another, so a month's days may come added up. */
  mayRollUp?: boolean;
}

const USUAL_ROW_BYTES = 14;
/** Most of a day's pages and queries come up again within the month. */
const DAYS_OF_ROWS_IN_A_MONTH = 4;
/** The objects around a block's bytes. */
const BLOCK_BYTES = 600;

/** A slice's rows never change and its id is never used again, so what is kept under it cannot be out of date. */
const keyOf = (site: Pick<Site, 'id'>, run: ReadSlice[]): string =>
  `${site.id} blocks ${run.map(({ id }) => id).join()}`;

/** A copy, as the fetched bytes share their buffer with other slices. */
const detached = ({ rowCount, page, term, data }: PackedBlock): PackedBlock => ({
  rowCount,
  page,
  term,
  data: new Uint8Array(data),
});

const bytesOf = (blocks: PackedBlock[]): number => blocks.reduce((sum, { data }) => sum + data.length + BLOCK_BYTES, 0);

/** Judged before reading, since a range that does not fit would push out its own first days, and all else too. */
function haveRoom(runs: ReadSlice[][]): boolean {
  const rowsOf = (run: ReadSlice[]): number => (run[0]!.rowCount ?? 0) * Math.min(run.length, DAYS_OF_ROWS_IN_A_MONTH);
  return memory().hasRoomFor(runs.reduce((sum, run) => sum + rowsOf(run) * USUAL_ROW_BYTES, 0));
}

/** Lets slices be taken one after another, in the order of their ids, from one stream of blocks. */
function sliceBySlice(fetched: AsyncGenerator<StoredBlock[]>): (sliceId: number) => AsyncGenerator<StoredBlock[]> {
  let waiting: StoredBlock[] = [];
  return async function* (sliceId) {
    for (;;) {
      if (waiting.length === 0) waiting = (await fetched.next()).value ?? [];
      const own = waiting.filter((block) => block.sliceId === sliceId);
      if (own.length === 0) return;
      waiting = waiting.slice(own.length);
      yield own;
    }
  };
}

const byId = (a: ReadSlice, b: ReadSlice): number => a.id - b.id;
const idsOf = (slices: ReadSlice[]): number[] => slices.map(({ id }) => id);

/** A slice that was listed outside this reading may not exist within it, and must not be remembered as empty. */
const wasSeen = ({ rowCount }: ReadSlice, hasBlocks: boolean): boolean => hasBlocks || rowCount === 0;

async function rollUp(db: Database, site: Pick<Site, 'id' | 'key'>, days: ReadSlice[]): Promise<PackedBlock[]> {
  const [month, found] = [new RollUp(days[0]!), new Set<number>()];
  // Always from Postgres and in one order, so that sums of fractions come out the same in every process.
  for await (const blocks of fetchBlocks(db, site, idsOf(days), { readsAhead: true })) {
    for (const block of blocks) {
      month.add(block);
      found.add(block.sliceId);
    }
  }
  const blocks = month.finish();
  if (days.every((day) => wasSeen(day, found.has(day.id)))) memory().set(keyOf(site, days), blocks, bytesOf(blocks));
  return blocks;
}

/**
 * The blocks of these slices, always in the same order: from memory where they are kept, and otherwise from Postgres.
 * Only a `consistentRead` keeps any, since nothing can remove a slice while it reads.
 */
export async function* blocksOf(
  db: Database,
  site: Pick<Site, 'id' | 'key'>,
  slices: ReadSlice[],
  { sought = {}, readsAhead, mayRollUp }: BlockRequest,
): AsyncGenerator<SliceBlocks[]> {
  const mayKeep = isConsistentRead(db) && !sought.page && !sought.term;
  const distinct = [...new Map(slices.map((slice) => [slice.id, slice])).values()].sort(byId);
  const months = mayKeep && mayRollUp ? inMonths(distinct) : null;
  // Rolling up pays only where the months can be kept for the next question.
  const runs = months && haveRoom(months) ? months : distinct.map((slice) => [slice]);
  const keptOf = (run: ReadSlice[]): PackedBlock[] | undefined => memory().get(keyOf(site, run));

  for (const days of runs.filter(({ length }) => length > 1))
    yield [{ slice: days[0]!, blocks: keptOf(days) ?? (await rollUp(db, site, days)) }];

  const single = runs.flatMap((run) => (run.length === 1 ? run : [])).sort(byId);
  const kept = single.map((slice) => keptOf([slice]));
  const missing = single.filter((_, at) => !kept[at]);
  const take = sliceBySlice(fetchBlocks(db, site, idsOf(missing), { sought, readsAhead }));
  const keeps = mayKeep && haveRoom(runs);
  const ready: SliceBlocks[] = [];
  for (const [at, slice] of single.entries()) {
    if (kept[at]) {
      ready.push({ slice, blocks: kept[at] });
      continue;
    }
    const whole: PackedBlock[] = [];
    for await (const fetched of take(slice.id)) {
      const blocks = keeps ? fetched.map(detached) : fetched;
      if (keeps) whole.push(...blocks);
      yield [...ready.splice(0), { slice, blocks }];
    }
    if (keeps && wasSeen(slice, whole.length > 0)) memory().set(keyOf(site, [slice]), whole, bytesOf(whole));
  }
  yield ready;
}
