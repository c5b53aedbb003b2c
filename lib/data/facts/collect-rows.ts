import type { Transaction } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { samePeriod, type Period } from '@/lib/analysis/periods';
import { isSearchDataset, isSegmented, type Dataset } from '@/lib/analysis/slices';
import { periodKey, type FactRow } from './fact-row';
import { MergedRows } from './merge-rows';
import type { NameBook } from './name-book';
import { beginFactChange } from './remove-slices';

/** Enough rows to be worth a look-up of their names. */
export const ROWS_PER_LOOKUP = 25_000;

/** One dataset's rows on their way to being stored: under their ids, and merged within each period. */
export class CollectedRows {
  readonly periods = new Map<string, MergedRows>();
  private isLocked = false;
  private newest?: MergedRows;

  constructor(
    readonly site: Site,
    private readonly dataset: Dataset,
    readonly names: NameBook,
  ) {}

  async lock(tx: Transaction): Promise<void> {
    if (!this.isLocked) await beginFactChange(tx, this.site);
    this.isLocked = true;
  }

  rowsOf(period: Period): MergedRows {
    const key = periodKey(period);
    // A day is mostly as large as the one before, and growing a table from nothing copies it a dozen times.
    if (!this.periods.has(key))
      this.periods.set(key, (this.newest = new MergedRows(isSearchDataset(this.dataset), this.newest?.size)));
    return this.periods.get(key)!;
  }

  async add(tx: Transaction, rows: FactRow[]): Promise<void> {
    if (rows.length === 0) return;
    await this.lock(tx);
    const { pages, terms, fragments } = await this.names.identify(tx, rows, isSearchDataset(this.dataset));
    const segments = isSegmented(this.dataset) ? await this.names.segments.identify(tx, rows) : null;
    let merged = this.rowsOf(rows[0]!);
    rows.forEach((row, at) => {
      if (at > 0 && !samePeriod(row, rows[at - 1]!)) merged = this.rowsOf(row);
      merged.add(row, pages[at]!, terms[at]!, fragments[at]!, segments?.[at] ?? 0);
    });
  }
}
