import { isDay } from '@/lib/analysis/periods';
import { isSearchDataset } from '@/lib/analysis/slices';
import { hasKnown, newColumns, unpackColumns } from './columns';
import { MEASURES, REVENUE_COLUMN, SEGMENT_COLUMN } from './fact-row';
import { KeyedSums } from './keyed-sums';
import { packBlocks, ROWS_PER_BLOCK, type PackedBlock } from './pack-blocks';
import { isCutOff, type ReadSlice } from './read-slice';
import { addEach } from './tally';

/** Rolling days up costs several readings of them, which a short range would not win back. */
const LONG_RANGE_DAYS = 63;
const SHORTEST_MONTH = 28;

const ENGAGED_COLUMN = 4;

const areReadAlike = (a: ReadSlice, b: ReadSlice): boolean =>
  a.mask === b.mask && a.isOfWiderProperty === b.isOfWiderProperty && isCutOff(a) === isCutOff(b);

/** A long range's slices in runs that are read as one: the days of each whole month together, and the rest alone. */
export function inMonths(slices: ReadSlice[]): ReadSlice[][] {
  if (slices.length < LONG_RANGE_DAYS) return slices.map((slice) => [slice]);
  const monthOf = ({ start, end, id }: ReadSlice): unknown =>
    start && isDay({ start, end: end! }) ? start.slice(0, 7) : id;
  return [...Map.groupBy(slices, monthOf).values()].flatMap((days) =>
    days.length >= SHORTEST_MONTH && days.every((day) => areReadAlike(day, days[0]!))
      ? [days]
      : days.map((day) => [day]),
  );
}

/** Adds up the blocks of several slices into blocks of the same kind, before any fold or filter is applied. */
export class RollUp {
  private readonly columns = newColumns(REVENUE_COLUMN + 1, ROWS_PER_BLOCK);
  private readonly rows = new Int32Array(ROWS_PER_BLOCK);
  private readonly places = Array.from({ length: MEASURES }, (_, measure) => 2 + measure);
  private readonly sums: KeyedSums;
  private readonly isSearch: boolean;

  constructor({ dataset, rowCount = 0 }: ReadSlice) {
    this.isSearch = isSearchDataset(dataset);
    if (!this.isSearch) this.places.push(REVENUE_COLUMN);
    this.sums = new KeyedSums(this.places.length, rowCount);
  }

  add({ rowCount, data }: PackedBlock): void {
    const { columns, rows, sums, isSearch } = this;
    unpackColumns(data, rowCount, columns);
    const [pageIds, termIds, engaged, segmentIds] = [0, 1, ENGAGED_COLUMN, SEGMENT_COLUMN].map((at) => columns[at]!);
    for (let row = 0; row < rowCount; row++) {
      // Sessions whose engagement is unknown stay apart, or they would count as bounces.
      const isUnrated = !isSearch && Number.isNaN(engaged![row]);
      rows[row] = sums.rowOf(pageIds![row]! | 0, termIds![row]! | 0, (segmentIds![row]! << 1) | Number(isUnrated));
    }
    this.places.forEach(
      (place, at) => hasKnown(data, place) && addEach(sums.sums[at]!, rows, rowCount, columns[place]!),
    );
  }

  finish(): PackedBlock[] {
    const tally = this.sums.toTally();
    return [...packBlocks({ ...tally, sliceIds: tally.sliceIds.map((key) => key >> 1) })];
  }
}
