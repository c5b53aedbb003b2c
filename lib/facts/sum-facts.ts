import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { assistantOf } from '@/lib/analysis/ai-sources';
import type { Sums } from '@/lib/analysis/figures';
import { isSearchDataset, type Slice } from '@/lib/analysis/slices';
import { knownOrNull } from './columns';
import { MEASURES } from './fact-row';
import { KeyedSums } from './keyed-sums';
import { loadTerms } from './load-names';
import { readBlocks, type Block, type FactFilter } from './read-blocks';
import { ROWS_PER_BLOCK } from './write-blocks';

export type { FactFilter };

export type SummedRow = Partial<Sums> & {
  sliceId?: number;
  pageId?: number | null;
  termId?: number | null;
  /** GA4's `source / medium`, where the rows have one. */
  source?: string | null;
};

export type Grouping = 'slice' | 'page' | 'term';

/** The parts of a tally's key. Those that it is not grouped by are zero. */
export const [PAGE, TERM, SLICE] = [0, 1, 2];

const blockRows = new Int32Array(ROWS_PER_BLOCK);

function addBlock(tally: KeyedSums, block: Block, by: Grouping[], firstColumn: number, isSearch: boolean): void {
  const { rowCount, pageIds, termIds, values } = block;
  const pageMask = by.includes('page') ? -1 : 0;
  const termMask = by.includes('term') ? -1 : 0;
  const sliceId = by.includes('slice') ? block.sliceId : 0;
  for (let at = 0; at < rowCount; at++)
    blockRows[at] = tally.rowOf(pageIds[at]! & pageMask, termIds[at]! & termMask, sliceId);
  for (let column = 0; column < MEASURES; column++)
    tally.addEach(blockRows, rowCount, firstColumn + column, values[column]!);
  if (isSearch) return;
  // The sessions whose engagement is known: any sum with NaN is NaN.
  const [, sessions, engaged] = values;
  for (let at = 0; at < rowCount; at++) engaged![at] = sessions![at]! + 0 * engaged![at]!;
  tally.addEach(blockRows, rowCount, firstColumn + MEASURES, engaged!);
}

/** Adds up one dataset. Each of `sides`, such as a period and the one before, gets columns of its own in every row. */
export async function tallyFacts(
  db: Database,
  site: Site,
  sides: Slice[][],
  by: Grouping[],
  filter?: FactFilter,
): Promise<KeyedSums> {
  const isSearch = isSearchDataset(sides.flat()[0]?.dataset ?? 'searchSite');
  const width = isSearch ? MEASURES : MEASURES + 1;
  const tally = new KeyedSums(width * sides.length);
  for (const [side, slices] of sides.entries())
    for await (const block of readBlocks(db, site, slices, filter)) addBlock(tally, block, by, side * width, isSearch);
  return tally;
}

export function searchSumsAt(tally: Pick<KeyedSums, 'sum'>, row: number, side = 0): Partial<Sums> {
  const first = side * MEASURES;
  const rankedImpressions = tally.sum(row, first + 3) || null;
  return {
    clicks: knownOrNull(tally.sum(row, first)),
    impressions: knownOrNull(tally.sum(row, first + 1)),
    positionSum: rankedImpressions && tally.sum(row, first + 2),
    rankedImpressions,
  };
}

function analyticsSumsAt(tally: KeyedSums, row: number): Partial<Sums> {
  return {
    views: knownOrNull(tally.sum(row, 0)),
    sessions: knownOrNull(tally.sum(row, 1)),
    engagedSessions: knownOrNull(tally.sum(row, 2)),
    keyEvents: knownOrNull(tally.sum(row, 3)),
    ratedSessions: knownOrNull(tally.sum(row, 4)),
  };
}

/** Sources are classified on reading, so that a newly listed assistant is found in old data too. */
async function addSources(db: Database, site: Site, rows: SummedRow[]): Promise<void> {
  const sources = await loadTerms(db, site, [...new Set(rows.flatMap(({ termId }) => termId ?? []))]);
  const assistants = new Set(sources.values().filter((source) => assistantOf(source) !== null));
  for (const row of rows) {
    row.source = sources.get(row.termId ?? 0) ?? null;
    if (row.source === null || typeof row.sessions !== 'number') continue;
    row.sourcedSessions = row.sessions;
    row.aiSessions = assistants.has(row.source) ? row.sessions : 0;
  }
}

/** Adds up the rows of slices from one dataset. GA4 rows are also kept apart by source, whatever the grouping. */
export async function sumFacts(
  db: Database,
  site: Site,
  slices: Slice[],
  by: Grouping[],
  filter?: FactFilter,
): Promise<SummedRow[]> {
  if (!slices[0]) return [];
  const isSearch = isSearchDataset(slices[0].dataset);
  const groups: Grouping[] = isSearch ? by : [...by, 'term'];
  const tally = await tallyFacts(db, site, [slices], groups, filter);
  const [byPage, byTerm, bySlice] = (['page', 'term', 'slice'] as const).map((group) => groups.includes(group));
  const rows = Array.from({ length: tally.size }, (_, row) => {
    const summed: SummedRow = isSearch ? searchSumsAt(tally, row) : analyticsSumsAt(tally, row);
    if (byPage) summed.pageId = tally.key(row, PAGE) || null;
    if (byTerm) summed.termId = tally.key(row, TERM) || null;
    if (bySlice) summed.sliceId = tally.key(row, SLICE);
    return summed;
  });
  if (!isSearch) await addSources(db, site, rows);
  return rows;
}
