import { namingColumns, type Columns } from './fields';
import { isTotalOf } from './total-rows';
import type { Figures, Line, Totals } from './types';

interface DateGroup {
  sums: Totals;
  named: number;
  nameless: { row: number; figures: Figures }[];
}

/**
 * Pivot tables and comparisons close each date with a row that names nothing else. GA4 and Search Console also have real
 * rows without a name, so these are subtotals only if every one of them is the sum of its date.
 */
export class Subtotals {
  private readonly byDate = new Map<string, DateGroup>();
  private readonly keys: number[];
  private isRuledOut = false;

  constructor(
    private readonly time: number,
    columns: Columns,
    private readonly summed: (keyof Totals)[],
  ) {
    this.keys = namingColumns(columns);
    this.isRuledOut = this.keys.length === 0;
  }

  add({ cells, number }: Line, figures: Figures): void {
    if (this.isRuledOut) return;
    const date = cells[this.time] ?? '';
    let group = this.byDate.get(date);
    if (!group) this.byDate.set(date, (group = { sums: {}, named: 0, nameless: [] }));
    for (const name of this.summed) group.sums[name] = (group.sums[name] ?? 0) + (figures[name] ?? 0);
    if (this.keys.some((index) => cells[index]?.trim())) group.named++;
    else this.isRuledOut = group.nameless.push({ row: number, figures }) > 1;
  }

  /** `mayListTopRows`: the totals may be those of more rows than the table lists. */
  found(mayListTopRows: boolean): { row: number; figures: Figures }[] {
    const groups = [...this.byDate.values()];
    const isClosed = ({ nameless: [row], sums }: DateGroup): boolean =>
      row !== undefined &&
      (this.summed.every((name) => !sums[name]) ||
        isTotalOf({ figures: row.figures, isUnlabelled: mayListTopRows, mayExceed: mayListTopRows }, sums));
    const isProven = !this.isRuledOut && groups.some(({ named }) => named > 1) && groups.every(isClosed);
    return isProven ? groups.flatMap(({ nameless }) => nameless) : [];
  }
}
