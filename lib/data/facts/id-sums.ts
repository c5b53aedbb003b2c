import { scratchColumn, scratchIntegers } from './scratch';
import { NOTHING_ADDED, orUnknown } from './tally';

const RUN_BITS = 9;
const RUN = 2 ** RUN_BITS;

/**
 * Columns of running sums (see `accumulate`) under one id. A site's ids come in runs and blocks are sorted by them, so
 * each run of 512 gets adjacent rows, and adding walks through memory in order. That is several times as fast as
 * hashing each id.
 */
export class IdSums {
  sums: Float64Array[];
  /** Below zero in a row whose id has not come up. */
  private ids: Float64Array = new Float64Array(0);
  private readonly runStarts = new Map<number, number>();

  /** Room that is never used is never touched, so `expectedRows` may be generous. */
  constructor(
    width: number,
    private readonly expectedRows = 0,
  ) {
    this.sums = Array.from({ length: width }, () => new Float64Array(0));
  }

  private startOf(run: number): number {
    let start = this.runStarts.get(run);
    if (start !== undefined) return start;
    this.runStarts.set(run, (start = this.runStarts.size * RUN));
    if (start === this.ids.length) {
      const length = Math.max(RUN, start * 2, Math.ceil(this.expectedRows / RUN) * RUN);
      const withRoom = (values: Float64Array): Float64Array => {
        const longer = scratchColumn(length);
        longer.set(values);
        return longer;
      };
      this.ids = withRoom(this.ids);
      this.sums = this.sums.map(withRoom);
    }
    this.ids.fill(-1, start, start + RUN);
    for (const values of this.sums) values.fill(NOTHING_ADDED, start, start + RUN);
    return start;
  }

  /** Writes each id's row into `rows`. That may replace `sums`. */
  findRows(ids: Float64Array, count: number, rows: Int32Array): void {
    let run = -1;
    let start = 0;
    let seen = this.ids;
    for (let at = 0; at < count; at++) {
      const id = ids[at]! | 0;
      if (id >> RUN_BITS !== run) {
        start = this.startOf((run = id >> RUN_BITS));
        seen = this.ids;
      }
      seen[(rows[at] = start + (id & (RUN - 1)))] = id;
    }
  }

  /** The rows whose ids have come up, in the order of the ids. */
  rowsInOrder(): Int32Array {
    const rows = scratchIntegers(this.rowCount);
    let count = 0;
    for (const [, start] of [...this.runStarts].sort(([a], [b]) => a - b))
      for (let row = start; row < start + RUN; row++) if (this.ids[row]! >= 0) rows[count++] = row;
    return rows.subarray(0, count);
  }

  get rowCount(): number {
    return this.runStarts.size * RUN;
  }

  idAt(row: number): number {
    return this.ids[row]!;
  }

  /** The ids that came up and their sums, closed up in place. Nothing can be added afterwards. */
  finish(): { ids: Float64Array; sums: Float64Array[] } {
    const { ids, rowCount } = this;
    const rows = scratchIntegers(rowCount);
    let count = 0;
    for (let row = 0; row < rowCount; row++) if (ids[row]! >= 0) rows[count++] = row;
    const closedUp = (values: Float64Array): Float64Array => {
      for (let at = 0; at < count; at++) values[at] = orUnknown(values[rows[at]!]!);
      return values.subarray(0, count);
    };
    return { ids: closedUp(ids), sums: this.sums.map(closedUp) };
  }
}
