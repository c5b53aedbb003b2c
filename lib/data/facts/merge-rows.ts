import { MEASURES, type FactRow } from './fact-row';
import { KeyedSums } from './keyed-sums';

const [CLICKS, IMPRESSIONS, POSITION_SUM] = [0, 1, 2];

/** One period's rows, with those that fall together added up. Keyed by page, term and segment. */
export class MergedRows {
  /** As the source gave them, before merging. */
  rowCount = 0;
  hasRevenue = false;
  private readonly rows: KeyedSums;
  /** A fragment's row has a number from here, below zero, in place of its segment. */
  private readonly fragments = new KeyedSums(0);

  constructor(
    private readonly isSearch: boolean,
    expectedRows = 0,
  ) {
    this.rows = new KeyedSums(isSearch ? MEASURES : MEASURES + 1, expectedRows);
  }

  get size(): number {
    return this.rows.size;
  }

  add(given: FactRow, pageId: number, termId: number, fragment: number, segmentId: number): void {
    const { rows, isSearch } = this;
    const part = isSearch && fragment !== 0 ? ~this.fragments.rowOf(fragment, segmentId, 0) : segmentId;
    const row = rows.rowOf(pageId, termId, part);
    this.rowCount++;
    if (isSearch) {
      const impressions = given.impressions ?? NaN;
      rows.add(row, 0, given.clicks ?? NaN);
      rows.add(row, 1, impressions);
      rows.add(row, 2, (given.position ?? 0) * impressions || 0);
      rows.add(row, 3, (given.position && impressions) || 0);
    } else {
      rows.add(row, 0, given.views ?? NaN);
      rows.add(row, 1, given.sessions ?? NaN);
      rows.add(row, 2, given.engagedSessions ?? NaN);
      rows.add(row, 3, given.keyEvents ?? NaN);
      rows.add(row, 4, given.revenue ?? NaN);
      if (Number.isFinite(given.revenue)) this.hasRevenue = true;
    }
  }

  /**
   * One result shows a page together with its `#fragment` links, so fragments add their clicks only. Impressions and
   * position come from the plain row, or from the largest fragment where there is none.
   */
  private withoutFragments(): KeyedSums {
    const { rows } = this;
    const pages = new KeyedSums(MEASURES);
    const chosen: number[] = [];
    const rank = (row: number): number =>
      rows.key(row, 2) >= 0 && rows.sum(row, IMPRESSIONS) > 0 ? Number.MAX_VALUE : rows.sum(row, IMPRESSIONS) + 1 || 0;
    for (let row = 0; row < rows.size; row++) {
      const part = rows.key(row, 2);
      const page = pages.rowOf(rows.key(row, 0), rows.key(row, 1), part < 0 ? this.fragments.key(~part, 1) : part);
      pages.add(page, CLICKS, rows.sum(row, CLICKS));
      const best = chosen[page] ?? row;
      const lead = rank(row) - rank(best) || rows.sum(best, POSITION_SUM) - rows.sum(row, POSITION_SUM);
      chosen[page] = lead > 0 ? row : best;
    }
    chosen.forEach((row, page) => {
      for (let column = IMPRESSIONS; column < MEASURES; column++) pages.add(page, column, rows.sum(row, column));
    });
    return pages;
  }

  merged(): KeyedSums {
    return this.fragments.size > 0 ? this.withoutFragments() : this.rows;
  }
}
