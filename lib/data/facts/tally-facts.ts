import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { isSearchDataset, type Slice } from '@/lib/analysis/slices';
import { MEASURES } from './fact-row';
import { IdSums } from './id-sums';
import { KeyedSums } from './keyed-sums';
import { ROWS_PER_BLOCK } from './pack-blocks';
import { readBlockLists, type Block, type FactFilter } from './read-blocks';
import { scratchColumn } from './scratch';
import { accumulate, addEach, type Tally } from './tally';

export type Grouping = 'slice' | 'page' | 'term';

/** Places among GA4's measures. */
const [SESSIONS, ENGAGED] = [1, 2];

const MAX_EXPECTED_ROWS = 100_000;
/** Many more queries come up in a month than on its busiest day. */
const MAX_QUERIES_TO_A_DAY = 5;

interface Grouper {
  /** Writes the row of each of the block's rows into `rows`, and gives the columns to add them to. */
  place: (block: Block, rows: Int32Array) => Float64Array[];
  add: typeof addEach;
  finish: () => Tally;
}

function byOneId(field: 'pageIds' | 'termIds', width: number, expectedRows: number): Grouper {
  const table = new IdSums(width, expectedRows);
  return {
    place(block, rows) {
      table.findRows(block[field], block.rowCount, rows);
      return table.sums;
    },
    add: accumulate,
    finish() {
      const { ids, sums } = table.finish();
      const none = scratchColumn(ids.length).fill(0);
      return { size: ids.length, pageIds: none, termIds: none, sliceIds: none, [field]: ids, sums };
    },
  };
}

function byKey(by: Grouping[], width: number, expectedRows: number): Grouper {
  const table = new KeyedSums(width, expectedRows);
  const [pageMask, termMask] = [by.includes('page') ? -1 : 0, by.includes('term') ? -1 : 0];
  return {
    place({ rowCount, pageIds, termIds, sliceId }, rows) {
      const slice = by.includes('slice') ? sliceId : 0;
      if (rowCount > 0 && !pageMask && !termMask) rows.fill(table.rowOf(0, 0, slice), 0, rowCount);
      else
        for (let at = 0; at < rowCount; at++)
          rows[at] = table.rowOf(pageIds[at]! & pageMask, termIds[at]! & termMask, slice);
      return table.sums;
    },
    add: addEach,
    finish: () => table.toTally(),
  };
}

function addBlock(
  sums: Float64Array[],
  rows: Int32Array,
  { rowCount, values, isKnown }: Block,
  add: Grouper['add'],
): void {
  values.forEach((measure, column) => isKnown[column] && add(sums[column]!, rows, rowCount, measure));
  const rated = sums[values.length];
  if (!rated || !isKnown[ENGAGED]) return;
  const [sessions, engaged] = [values[SESSIONS]!, values[ENGAGED]!];
  for (let at = 0; at < rowCount; at++) if (Number.isNaN(engaged[at])) sessions[at] = NaN;
  add(rated, rows, rowCount, sessions);
}

/**
 * Adds up one dataset. Each of `sides`, such as a period and the one before, gets columns of its own: the stored
 * measures and, for GA4, revenue and then the sessions whose engagement is known.
 */
export async function tallyFacts(
  db: Database,
  site: Site,
  sides: Slice[][],
  by: Grouping[],
  filter?: FactFilter,
): Promise<Tally> {
  const isSearch = isSearchDataset(sides.flat()[0]?.dataset ?? 'searchSite');
  const width = isSearch ? MEASURES : MEASURES + 2;
  const only = new Set(by).size === 1 && by[0] !== 'slice' ? by[0] : undefined;
  // Growing a table from nothing copies it a dozen times.
  const isWide = !filter?.pageIds && !filter?.termIds && by.some((group) => group !== 'slice');
  const expectedRows = isWide
    ? Math.min(MAX_EXPECTED_ROWS, 1.25 * Math.max(0, ...sides.flat().map(({ rowCount }) => rowCount)))
    : 0;
  const columns = width * sides.length;
  const grouper = only
    ? byOneId(`${only}Ids`, columns, expectedRows * (only === 'term' ? MAX_QUERIES_TO_A_DAY : 1))
    : byKey(by, columns, expectedRows);
  const rows = new Int32Array(ROWS_PER_BLOCK);
  for (const [side, slices] of sides.entries()) {
    const options = { readsAhead: true, mayRollUp: !by.includes('slice') };
    for await (const blocks of readBlockLists(db, site, slices, filter, options)) {
      for (const block of blocks)
        addBlock(grouper.place(block, rows).slice(side * width, (side + 1) * width), rows, block, grouper.add);
    }
  }
  return grouper.finish();
}
