import { newColumns, packColumns } from './columns';
import { MEASURES } from './fact-row';
import { pick, type Tally } from './tally';

export const ROWS_PER_BLOCK = 4096;

type Span = [lowest: number, highest: number];

/** Rows as they are stored, and as they are kept in memory. */
export interface PackedBlock {
  rowCount: number;
  /** The ids inside. */
  page: Span;
  term: Span;
  data: Uint8Array;
  /** Worked out when a filter first reads it: each run of rows of one segment, as its id and the row after its last. */
  segmentRuns?: Int32Array;
}

function rowOrder(ids: Float64Array): Uint32Array {
  // Sorted as 64-bit numbers with the id in the upper half, which needs no comparing function.
  const pairs = new Uint32Array(ids.length * 2);
  for (let row = 0; row < ids.length; row++) {
    pairs[row * 2] = row;
    pairs[row * 2 + 1] = ids[row]!;
  }
  new BigUint64Array(pairs.buffer).sort();
  const order = new Uint32Array(ids.length);
  for (let at = 0; at < order.length; at++) order[at] = pairs[at * 2]!;
  return order;
}

/** Keeps the order within each segment. */
function segmentsTogether(order: Uint32Array, segmentIds: Float64Array): Uint32Array {
  const regrouped = rowOrder(pick(segmentIds, order));
  for (let at = 0; at < order.length; at++) regrouped[at] = order[regrouped[at]!]!;
  return regrouped;
}

function spanOf(ids: Float64Array): Span {
  let [lowest, highest] = [ids[0]!, ids[0]!];
  for (let row = 1; row < ids.length; row++) {
    lowest = Math.min(lowest, ids[row]!);
    highest = Math.max(highest, ids[row]!);
  }
  return [lowest, highest];
}

/** Sorts and packs rows whose key is a page, a term and, in the place of the slice, a segment or zero. */
export function* packBlocks({ pageIds, termIds, sliceIds: segmentIds, sums }: Tally): Generator<PackedBlock> {
  const unordered = [pageIds, termIds, ...sums.slice(0, MEASURES)];
  const revenue = sums.slice(MEASURES);
  if (segmentIds[0]) unordered.push(segmentIds, ...revenue);
  else if (revenue.length > 0) unordered.push(segmentIds.fill(NaN), ...revenue);
  // By page, or by term where no row has a page, so that a look-up of one can pass over most blocks.
  const byId = rowOrder(pageIds.some(Boolean) ? pageIds : termIds);
  // Only a filter reads rows by segment, and it passes over those of other segments.
  const order = segmentIds[0] ? segmentsTogether(byId, segmentIds) : byId;
  const room = newColumns(unordered.length, Math.min(ROWS_PER_BLOCK, order.length));
  for (let first = 0; first < order.length; first += ROWS_PER_BLOCK) {
    const own = order.subarray(first, first + ROWS_PER_BLOCK);
    const columns = unordered.map((values, at) => pick(values, own, room[at]!.subarray(0, own.length)));
    yield { rowCount: own.length, page: spanOf(columns[0]!), term: spanOf(columns[1]!), data: packColumns(columns) };
  }
}
