import { sql, type SQL } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { newColumns, unpackColumns } from './columns';
import { MEASURES } from './fact-row';
import { ROWS_PER_BLOCK } from './write-blocks';

export interface FactFilter {
  pageIds?: number[];
  termIds?: number[];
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
}

type Stored = { slice_id: number; part: number; row_count: number; data: Buffer };

const BLOCKS_PER_FETCH = 96;
const MAX_IDS_LOOKED_UP = 100;

function mayHold(name: 'page' | 'term', ids: number[] | undefined): SQL {
  if (!ids || ids.length > MAX_IDS_LOOKED_UP) return sql`true`;
  const span = sql.raw(`first_${name} and last_${name}`);
  return sql`(select bool_or(id between ${span}) from unnest(${sql.param(ids)}::int[]) id)`;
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

/** The rows of these slices that pass the filter, a few megabytes at a time, always in the same order. */
export async function* readBlocks(
  db: Database,
  site: Pick<Site, 'key'>,
  slices: { id: number }[],
  { pageIds, termIds }: FactFilter = {},
): AsyncGenerator<Block> {
  const [pages, terms] = [pageIds && new Set(pageIds), termIds && new Set(termIds)];
  const columns = newColumns(2 + MEASURES, ROWS_PER_BLOCK);
  let remaining = slices.map(({ id }) => id);
  for (let last = { slice_id: 0, part: 0 }; remaining.length > 0;) {
    const { rows } = await db.execute<Stored>(sql`
      select slice_id, part, row_count, data from fact_blocks
      where site_key = ${site.key} and slice_id = any(${sql.param(remaining)}::int[])
        and (slice_id > ${last.slice_id} or part > ${last.part}) and ${mayHold('page', pageIds)} and ${mayHold('term', termIds)}
      order by slice_id, part limit ${BLOCKS_PER_FETCH}`);
    for (const stored of rows) {
      const { slice_id: sliceId, row_count: rowCount } = (last = stored);
      unpackColumns(stored.data, rowCount, columns);
      const block = { sliceId, rowCount, pageIds: columns[0]!, termIds: columns[1]!, values: columns.slice(2) };
      if (pages || terms) keepMatching(block, pages, terms);
      yield block;
    }
    remaining = rows.length < BLOCKS_PER_FETCH ? [] : remaining.filter((id) => id >= last.slice_id);
  }
}
