import { lengthened, pick } from './tally';

const RUN_BITS = 6;
const RUN = 2 ** RUN_BITS;

/**
 * Columns of sums under one id. A site's ids come in runs and blocks are sorted by them, so each run of 64 gets
 * adjacent rows, and adding walks through memory in order. That is several times as fast as hashing each id.
 */
export class IdSums {
  sums: Float64Array[];
  /** NaN in a row whose id has not come up. */
  private ids: Float64Array = new Float64Array(0);
  private readonly runStarts = new Map<number, number>();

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
      this.ids = lengthened(this.ids, length);
      this.sums = this.sums.map((values) => lengthened(values, length));
    }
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

  /** The ids that came up, and their sums. */
  compact(): { ids: Float64Array; sums: Float64Array[] } {
    const rows = new Int32Array(this.ids.length);
    let count = 0;
    for (let row = 0; row < rows.length; row++) if (!Number.isNaN(this.ids[row])) rows[count++] = row;
    const used = rows.subarray(0, count);
    return { ids: pick(this.ids, used), sums: this.sums.map((values) => pick(values, used)) };
  }
}
