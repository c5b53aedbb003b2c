import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { isPagedDataset, isSearchDataset, type IdMask, type RowMask } from '@/lib/analysis/slices';
import { hasKnown, newColumns, unpackColumns } from './columns';
import { MEASURES, REVENUE_COLUMN, SEGMENT_COLUMN } from './fact-row';
import type { Sought } from './fetch-blocks';
import { loadFolds, type Folds } from './folds';
import { numberOf, rowsPassing } from './id-mask';
import { blocksOf, type BlockRequest, type SliceBlocks } from './kept-blocks';
import { ROWS_PER_BLOCK, type PackedBlock } from './pack-blocks';
import { isCutOff, type ReadSlice } from './read-slice';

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
  /** Null outside the datasets by segment. */
  segmentIds: Float64Array | null;
  /** As `MEASURES` lists them, and for GA4 then revenue. NaN is unknown. */
  values: Float64Array[];
  /** False for a measure that is unknown throughout. */
  isKnown: boolean[];
}

interface ReadOptions extends Omit<BlockRequest, 'sought'> {
  /** Gives every row under its own address, whether or not that is read as another page or left out. */
  asStored?: boolean;
}

const MAX_IDS_LOOKED_UP = 100;

const fewOf = (ids: number[] | undefined): number[] | undefined =>
  ids && ids.length <= MAX_IDS_LOOKED_UP ? ids : undefined;

function mayHold(block: PackedBlock, name: keyof Sought, sought: Sought): boolean {
  return sought[name]?.some((id) => id >= block[name][0] && id <= block[name][1]) ?? true;
}

/** One set for all readers, as each block is used before the next is unpacked. */
const columns = newColumns(REVENUE_COLUMN + 1, ROWS_PER_BLOCK);
const searchPlaces = Array.from({ length: MEASURES }, (_, measure) => 2 + measure);
const visitPlaces = [...searchPlaces, REVENUE_COLUMN];

function segmentRunsOf({ data, rowCount }: PackedBlock): Int32Array {
  const segmentIds = columns[SEGMENT_COLUMN]!;
  unpackColumns(data, rowCount, [...Array<null>(SEGMENT_COLUMN).fill(null), segmentIds]);
  const runs: number[] = [];
  for (let row = 1; row <= rowCount; row++)
    if (row === rowCount || segmentIds[row] !== segmentIds[row - 1]) runs.push(segmentIds[row - 1]!, row);
  return Int32Array.from(runs);
}

/** From the first row of a segment that passes to the row after the last. */
function rowsOfSegments(block: PackedBlock, segments: IdMask | undefined): [from: number, to: number] {
  if (!segments) return [0, block.rowCount];
  const runs = (block.segmentRuns ??= segmentRunsOf(block));
  let [from, to] = [0, 0];
  for (let at = 0; at < runs.length; at += 2) {
    if (!numberOf(segments, runs[at]!)) continue;
    if (to === 0 && at > 0) from = runs[at - 1]!;
    to = runs[at + 1]!;
  }
  return [from, to];
}

function unpack({ data, rowCount }: PackedBlock, slice: ReadSlice, from: number, to: number): Block {
  const isSearch = isSearchDataset(slice.dataset);
  const segmentIds = hasKnown(data, SEGMENT_COLUMN) ? columns[SEGMENT_COLUMN]! : null;
  if (to > from)
    unpackColumns(
      data,
      rowCount,
      isSearch ? columns.slice(0, SEGMENT_COLUMN + (segmentIds ? 1 : 0)) : columns,
      from,
      to,
    );
  const places = isSearch ? searchPlaces : visitPlaces;
  const [values, isKnown] = [places.map((place) => columns[place]!), places.map((place) => hasKnown(data, place))];
  return {
    sliceId: slice.id,
    rowCount: to - from,
    pageIds: columns[0]!,
    termIds: columns[1]!,
    segmentIds,
    values,
    isKnown,
  };
}

const keptRows = new Int32Array(ROWS_PER_BLOCK);

function keepRows(block: Block, kept: number): void {
  if (kept === block.rowCount) return;
  for (const column of [block.pageIds, block.termIds, block.segmentIds, ...block.values])
    if (column) for (let at = 0; at < kept; at++) column[at] = column[keptRows[at]!]!;
  block.rowCount = kept;
}

function keepMatching(block: Block, pages: Set<number> | undefined, terms: Set<number> | undefined): void {
  const { rowCount, pageIds, termIds } = block;
  let kept = 0;
  for (let row = 0; row < rowCount; row++)
    if ((!pages || pages.has(pageIds[row]! | 0)) && (!terms || terms.has(termIds[row]! | 0))) keptRows[kept++] = row;
  keepRows(block, kept);
}

function keepMasked(block: Block, { pages, terms, segments }: RowMask): void {
  if (segments) keepRows(block, rowsPassing(segments, block.segmentIds!, block.rowCount, keptRows));
  if (terms) keepRows(block, rowsPassing(terms, block.termIds, block.rowCount, keptRows));
  if (pages) keepRows(block, rowsPassing(pages, block.pageIds, block.rowCount, keptRows));
}

function groupMasked({ rowCount, pageIds, termIds, segmentIds }: Block, mask: RowMask): void {
  const [numbers, ids] = [mask[mask.groupedBy!]!, mask.groupedBy === 'terms' ? termIds : segmentIds!];
  for (let row = 0; row < rowCount; row++) pageIds[row] = numberOf(numbers, ids[row]! | 0);
}

/** A filter that nothing passes has found no traffic, which is not the same as unknown. One nameless row says so. */
function leaveZeros(block: Block): void {
  block.rowCount = 1;
  block.pageIds[0] = block.termIds[0] = 0;
  block.values.forEach((values, measure) => (values[0] = block.isKnown[measure] ? 0 : NaN));
}

/** Turns stored addresses into the site's pages, and drops the rows outside the site or the slice's mask. */
function narrow(block: Block, [firstPage, lastPage]: PackedBlock['page'], slice: ReadSlice, folds: Folds | null): void {
  const { rowCount, pageIds } = block;
  const hasAddresses = lastPage !== 0;
  // A row without a page, such as GA4's `(not set)`, could be from anywhere in a wider property.
  const lowest = slice.isOfWiderProperty ? 1 : 0;
  if ((hasAddresses && folds?.apply(pageIds, rowCount)) || firstPage < lowest) {
    let kept = 0;
    for (let row = 0; row < rowCount; row++) if (pageIds[row]! >= lowest) keptRows[kept++] = row;
    keepRows(block, kept);
  }
  if (slice.mask) keepMasked(block, slice.mask);
  if (hasAddresses && !isPagedDataset(slice.dataset)) pageIds.fill(0, 0, rowCount);
  if (slice.mask?.groupedBy) groupMasked(block, slice.mask);
}

function regroup({ rowCount, pageIds }: Block, groupOf: Map<number, number>): void {
  for (let row = 0; row < rowCount; row++) pageIds[row] = groupOf.get(pageIds[row]! | 0) ?? 0;
}

/**
 * The rows of these slices that pass the filter, always in the same order. Each list of blocks is at hand in memory,
 * and must be walked without waiting for anything.
 */
export async function* readBlockLists(
  db: Database,
  site: Pick<Site, 'id' | 'key'>,
  slices: ReadSlice[],
  { pageIds, termIds, groupOf }: FactFilter = {},
  { asStored = false, ...request }: ReadOptions = {},
): AsyncGenerator<Iterable<Block>> {
  const hasAddresses = slices.some(
    ({ dataset, leftOut, isStandIn }) => isPagedDataset(dataset) || leftOut || isStandIn,
  );
  const loaded = hasAddresses && !asStored ? await loadFolds(db, site) : null;
  const folds = loaded?.isEmpty ? null : loaded;
  // An older snapshot may name a page by an address that has since been joined to another.
  const pages = pageIds && new Set(folds ? pageIds.map((id) => folds.pageOf(id) || id) : pageIds);
  const terms = termIds && new Set(termIds);
  const sought = { page: fewOf(pages && [...pages, ...(folds?.readAs(pages) ?? [])]), term: fewOf(termIds) };

  function* read(found: SliceBlocks[]): Generator<Block> {
    for (const { slice, blocks } of found) {
      for (const packed of blocks) {
        if (!mayHold(packed, 'page', sought) || !mayHold(packed, 'term', sought)) continue;
        const block = unpack(packed, slice, ...rowsOfSegments(packed, asStored ? undefined : slice.mask?.segments));
        if (!asStored) narrow(block, packed.page, slice, folds);
        if (pages || terms) keepMatching(block, pages, terms);
        if (slice.mask && block.rowCount === 0 && !isCutOff(slice)) leaveZeros(block);
        if (groupOf) regroup(block, groupOf);
        yield block;
      }
    }
  }
  for await (const found of blocksOf(db, site, slices, { ...request, sought })) yield read(found);
}

/** The same a block at a time. Each is the caller's own, so it may wait for something meanwhile. */
export async function* readBlocks(...request: Parameters<typeof readBlockLists>): AsyncGenerator<Block> {
  for await (const blocks of readBlockLists(...request)) {
    for (const block of blocks) {
      const own = (column: Float64Array): Float64Array => column.slice(0, block.rowCount);
      const { pageIds, termIds, segmentIds, values } = block;
      yield {
        ...block,
        pageIds: own(pageIds),
        termIds: own(termIds),
        segmentIds: segmentIds && own(segmentIds),
        values: values.map(own),
      };
    }
  }
}
