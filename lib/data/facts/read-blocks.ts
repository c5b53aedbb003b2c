import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { hasKnown, newColumns, unpackColumns } from './columns';
import { MEASURES } from './fact-row';
import { fetchBlocks, type StoredBlock } from './fetch-blocks';
import { ROWS_PER_BLOCK } from './write-blocks';

export interface FactFilter {
  pageIds?: number[];
  termIds?: number[];
  /** Puts a group's number in place of each page's id, and zero where the page has none. */
  groupOf?: Map<number, number>;
}

/** Up to 4,096 rows of one slice. Its arrays are filled anew for the next block, so nothing may keep them. */
export interface Block {
  sliceId: number;
  rowCount: number;
  /** Zero for none. */
  pageIds: Float64Array;
  termIds: Float64Array;
  /** As `MEASURES` lists them. NaN is unknown. */
  values: Float64Array[];
  /** False for a measure that is unknown throughout. */
  isKnown: boolean[];
}

const BLOCKS_PER_FETCH = 32;
const MAX_IDS_LOOKED_UP = 100;

const arrayOf = (ids: number[]): string => `'{${Int32Array.from(ids).join()}}'::int[]`;

function mayHold(name: 'page' | 'term', ids: number[] | undefined): string {
  if (!ids || ids.length > MAX_IDS_LOOKED_UP) return 'true';
  return `(select bool_or(id between first_${name} and last_${name}) from unnest(${arrayOf(ids)}) id)`;
}

const keptRows = new Int32Array(ROWS_PER_BLOCK);

function keepMatching(block: Block, pages: Set<number> | undefined, terms: Set<number> | undefined): void {
  const { rowCount, pageIds, termIds, values } = block;
  let kept = 0;
  for (let row = 0; row < rowCount; row++)
    if ((!pages || pages.has(pageIds[row]! | 0)) && (!terms || terms.has(termIds[row]! | 0))) keptRows[kept++] = row;
  for (const column of [pageIds, termIds, ...values])
    for (let at = 0; at < kept; at++) column[at] = column[keptRows[at]!]!;
  block.rowCount = kept;
}

function regroup({ rowCount, pageIds }: Block, groupOf: Map<number, number>): void {
  for (let row = 0; row < rowCount; row++) pageIds[row] = groupOf.get(pageIds[row]! | 0) ?? 0;
}

/**
 * The rows of these slices that pass the filter, a few megabytes at a time, always in the same order. With `readsAhead`,
 * Postgres fetches the next blocks while these are worked on, and the caller must leave the connection alone meanwhile.
 */
export async function* readBlocks(
  db: Database,
  site: Pick<Site, 'key'>,
  slices: { id: number }[],
  { pageIds, termIds, groupOf }: FactFilter = {},
  { readsAhead = false } = {},
): AsyncGenerator<Block> {
  const [pages, terms] = [pageIds && new Set(pageIds), termIds && new Set(termIds)];
  const columns = newColumns(2 + MEASURES, ROWS_PER_BLOCK);

  function fetchAfter({ sliceId, part }: Pick<StoredBlock, 'sliceId' | 'part'>): Promise<StoredBlock[]> {
    const remaining = slices.map(({ id }) => id).filter((id) => id >= sliceId);
    const condition = `site_key = ${site.key} and slice_id = any(${arrayOf(remaining)})
      and (slice_id > ${sliceId} or part > ${part}) and ${mayHold('page', pageIds)} and ${mayHold('term', termIds)}`;
    return fetchBlocks(db, condition, BLOCKS_PER_FETCH);
  }

  for (let fetched = slices.length > 0 ? await fetchAfter({ sliceId: 0, part: 0 }) : []; fetched.length > 0;) {
    const last = fetched[BLOCKS_PER_FETCH - 1];
    const ahead = last && readsAhead ? fetchAfter(last) : null;
    // It is awaited below, unless the caller fails first.
    ahead?.catch(() => {});
    for (const { sliceId, rowCount, data } of fetched) {
      unpackColumns(data, rowCount, columns);
      const values = columns.slice(2);
      const isKnown = values.map((_, measure) => hasKnown(data, 2 + measure));
      const block = { sliceId, rowCount, pageIds: columns[0]!, termIds: columns[1]!, values, isKnown };
      if (pages || terms) keepMatching(block, pages, terms);
      if (groupOf) regroup(block, groupOf);
      yield block;
    }
    fetched = last ? await (ahead ?? fetchAfter(last)) : [];
  }
}
