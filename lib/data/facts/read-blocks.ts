import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { isPagedDataset, isSearchDataset, type RowMask, type Slice } from '@/lib/analysis/slices';
import { hasKnown, newColumns, unpackColumns } from './columns';
import { MEASURES, REVENUE_COLUMN, SEGMENT_COLUMN } from './fact-row';
import { fetchBlocks, type StoredBlock } from './fetch-blocks';
import { loadFolds, type Folds } from './folds';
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
  /** Null outside the datasets by segment. */
  segmentIds: Float64Array | null;
  /** As `MEASURES` lists them, and for GA4 then revenue. NaN is unknown. */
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

function keepRows(block: Block, kept: number): void {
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
  const { rowCount, pageIds, termIds, segmentIds } = block;
  let kept = 0;
  for (let row = 0; row < rowCount; row++) {
    if (segments && !segments[segmentIds![row]! | 0]) continue;
    if ((!terms || terms[termIds[row]! | 0]) && (!pages || pages[pageIds[row]! | 0])) keptRows[kept++] = row;
  }
  keepRows(block, kept);
}

function groupMasked({ rowCount, pageIds, termIds, segmentIds }: Block, mask: RowMask): void {
  const [numbers, ids] = [mask[mask.groupedBy!]!, mask.groupedBy === 'terms' ? termIds : segmentIds!];
  for (let row = 0; row < rowCount; row++) pageIds[row] = numbers[ids[row]! | 0]!;
}

/** A filter that nothing passes has found no traffic, which is not the same as unknown. One nameless row says so. */
function leaveZeros(block: Block): void {
  block.rowCount = 1;
  block.pageIds[0] = block.termIds[0] = 0;
  block.values.forEach((values, measure) => (values[0] = block.isKnown[measure] ? 0 : NaN));
}

type ReadSlice = Pick<Slice, 'id' | 'dataset' | 'leftOut' | 'isOfWiderProperty' | 'isStandIn' | 'mask'> &
  Partial<Pick<Slice, 'notes'>>;

const isCutOff = ({ notes }: ReadSlice): boolean => notes?.some(({ code }) => code === 'capped') ?? false;

/** Turns stored addresses into the site's pages, and drops the rows outside the site or the slice's mask. */
function narrow(block: Block, slice: ReadSlice, folds: Folds | null): void {
  const { rowCount, pageIds } = block;
  const hasAddresses = rowCount > 0 && pageIds[rowCount - 1] !== 0;
  // A row without a page, such as GA4's `(not set)`, could be from anywhere in a wider property.
  const lowest = slice.isOfWiderProperty ? 1 : 0;
  if ((hasAddresses && folds?.apply(pageIds, rowCount)) || pageIds[0]! < lowest) {
    let kept = 0;
    for (let row = 0; row < rowCount; row++) if (pageIds[row]! >= lowest) keptRows[kept++] = row;
    keepRows(block, kept);
  }
  if (slice.mask) keepMasked(block, slice.mask);
  if (hasAddresses && !isPagedDataset(slice.dataset)) pageIds.fill(0);
  if (slice.mask?.groupedBy) groupMasked(block, slice.mask);
}

function regroup({ rowCount, pageIds }: Block, groupOf: Map<number, number>): void {
  for (let row = 0; row < rowCount; row++) pageIds[row] = groupOf.get(pageIds[row]! | 0) ?? 0;
}

/**
 * The rows of these slices that pass the filter, a few megabytes at a time, always in the same order. With `readsAhead`,
 * Postgres fetches the next blocks while these are worked on, and the caller must leave the connection alone meanwhile.
 * `asStored` gives every row under its own address, whether or not that is read as another page or left out.
 */
export async function* readBlocks(
  db: Database,
  site: Pick<Site, 'key'>,
  slices: ReadSlice[],
  { pageIds, termIds, groupOf }: FactFilter = {},
  { readsAhead = false, asStored = false } = {},
): AsyncGenerator<Block> {
  const hasAddresses = slices.some(
    ({ dataset, leftOut, isStandIn }) => isPagedDataset(dataset) || leftOut || isStandIn,
  );
  const loaded = hasAddresses && !asStored ? await loadFolds(db, site) : null;
  const folds = loaded?.isEmpty ? null : loaded;
  // An older snapshot may name a page by an address that has since been joined to another.
  const pages = pageIds && new Set(folds ? pageIds.map((id) => folds.pageOf(id) || id) : pageIds);
  const addressIds = pages && [...pages, ...(folds?.readAs(pages) ?? [])];
  const terms = termIds && new Set(termIds);
  const slicesById = new Map(slices.map((slice) => [slice.id, slice]));
  const columns = newColumns(REVENUE_COLUMN + 1, ROWS_PER_BLOCK);
  const searchPlaces = Array.from({ length: MEASURES }, (_, measure) => 2 + measure);

  function fetchAfter({ sliceId, part }: Pick<StoredBlock, 'sliceId' | 'part'>): Promise<StoredBlock[]> {
    const remaining = slices.map(({ id }) => id).filter((id) => id >= sliceId);
    const condition = `site_key = ${site.key} and slice_id = any(${arrayOf(remaining)})
      and (slice_id > ${sliceId} or part > ${part}) and ${mayHold('page', addressIds)} and ${mayHold('term', termIds)}`;
    return fetchBlocks(db, condition, BLOCKS_PER_FETCH);
  }

  for (let fetched = slices.length > 0 ? await fetchAfter({ sliceId: 0, part: 0 }) : []; fetched.length > 0;) {
    const last = fetched[BLOCKS_PER_FETCH - 1];
    const ahead = last && readsAhead ? fetchAfter(last) : null;
    // It is awaited below, unless the caller fails first.
    ahead?.catch(() => {});
    for (const { sliceId, rowCount, data } of fetched) {
      const slice = slicesById.get(sliceId)!;
      const isSearch = isSearchDataset(slice.dataset);
      const segmentIds = hasKnown(data, SEGMENT_COLUMN) ? columns[SEGMENT_COLUMN]! : null;
      unpackColumns(data, rowCount, isSearch ? columns.slice(0, SEGMENT_COLUMN + (segmentIds ? 1 : 0)) : columns);
      const places = isSearch ? searchPlaces : [...searchPlaces, REVENUE_COLUMN];
      const values = places.map((place) => columns[place]!);
      const isKnown = places.map((place) => hasKnown(data, place));
      const block = { sliceId, rowCount, pageIds: columns[0]!, termIds: columns[1]!, segmentIds, values, isKnown };
      if (!asStored) narrow(block, slice, folds);
      if (pages || terms) keepMatching(block, pages, terms);
      if (slice.mask && block.rowCount === 0 && !isCutOff(slice)) leaveZeros(block);
      if (groupOf) regroup(block, groupOf);
      yield block;
    }
    fetched = last ? await (ahead ?? fetchAfter(last)) : [];
  }
}
