import { formatPeriod } from '@/lib/analysis/format';
import { samePeriod } from '@/lib/analysis/periods';
import { ask, fault, quoted, type Place } from '../faults';
import { limits, tooLarge } from '../limits';
import type { DateOrder } from '../types';
import type { Moment } from './dates';

type Parse = (cell: string, order: DateOrder) => Moment | null;

type Spelling = Record<DateOrder, Moment | null> & { row: number };

/** Collects a column's distinct dates. Whether the day or the month comes first is settled by the column as a whole. */
export class DateColumn {
  private readonly spellings = new Map<string, Spelling>();
  /** The first row that names a date again. */
  repeat: { row: number; cell: string; firstRow: number } | null = null;

  constructor(
    private readonly place: Place,
    private readonly parse: Parse,
  ) {}

  add(cell: string, row: number): void {
    const known = this.spellings.get(cell);
    if (known) {
      this.repeat ??= { row, cell, firstRow: known.row };
      return;
    }
    const spelling = { dmy: this.parse(cell, 'dmy'), mdy: this.parse(cell, 'mdy'), row };
    if (!spelling.dmy && !spelling.mdy) {
      const cause = cell.trim() ? `${quoted(cell)} is not a date. Write it like 2026-03-31.` : 'the date is missing.';
      throw fault({ ...this.place, row }, cause);
    }
    if (this.spellings.size >= limits.dates.max) throw tooLarge('dates', this.place.file);
    this.spellings.set(cell, spelling);
  }

  /** What each cell means. Asks where both orders fit every cell and no order was given. */
  resolve(given?: DateOrder): Map<string, Moment> {
    const all = [...this.spellings];
    const onlyDayFirst = all.find(([, { mdy }]) => !mdy);
    const onlyMonthFirst = all.find(([, { dmy }]) => !dmy);
    if (onlyDayFirst && onlyMonthFirst) {
      throw fault(
        { ...this.place, row: onlyMonthFirst[1].row },
        `${quoted(onlyMonthFirst[0])} has the month first, but ${quoted(onlyDayFirst[0])} in row ${onlyDayFirst[1].row} has the day first.`,
      );
    }
    const order = (onlyDayFirst && 'dmy') ?? (onlyMonthFirst && 'mdy') ?? given;
    const doubtful = order ? undefined : all.find(([, { dmy, mdy }]) => !samePeriod(dmy!, mdy!));
    if (doubtful) throw this.question(...doubtful);
    return new Map(all.map(([cell, spelling]) => [cell, spelling[order ?? 'dmy']!]));
  }

  private question(cell: string, spelling: Spelling): Error {
    const [dmy, mdy] = [formatPeriod(spelling.dmy!), formatPeriod(spelling.mdy!)];
    const cause = `${quoted(cell)} could be ${dmy} or ${mdy}, and no other date settles it. Give the date order: dmy or mdy.`;
    const question = { type: 'dateOrder', file: this.place.file, example: cell.trim(), dmy, mdy } as const;
    return ask(question, fault({ ...this.place, row: spelling.row }, cause).message);
  }
}
