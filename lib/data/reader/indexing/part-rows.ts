import { fault, quoted } from '../faults';
import { isComment, isEmpty } from '../layout/cells';
import type { DateOrder, Line } from '../types';
import { DateColumn } from '../values/date-column';
import { parseMoment, SERIAL_EPOCH } from '../values/dates';
import { looseNumber } from '../values/numbers';
import type { Part } from './find-parts';

const NO_VALUE = /^(?:|[-–—]+|n\/?a|null)$/i;
const TOTAL = /^(?:(?:grand )?total|sum|summe|gesamt|合計):?$/i;

/** The rows of one table of a Page indexing export. A `place` counts among the part's own columns. */
export class PartRows {
  private constructor(
    private readonly part: Part,
    readonly lines: Line[],
  ) {}

  static async read(part: Part): Promise<PartRows> {
    const { sheet, headerLine, header, columns } = part;
    const isRow = (line: Line): boolean => {
      const key = line.cells[columns[0]!]?.trim() ?? '';
      const hasValues = columns.slice(1).some((column) => line.cells[column]?.trim());
      const isRemark = !hasValues && (isComment(line) || !/^(?:https?:|\d)/i.test(key));
      return line.number > headerLine && !isEmpty(line) && key !== header[columns[0]!] && !TOTAL.test(key) && !isRemark;
    };
    const lines: Line[] = [];
    for await (const batch of sheet.lines()) for (const line of batch) if (isRow(line)) lines.push(line);
    return new PartRows(part, lines);
  }

  text({ cells }: Line, place: number): string {
    return (cells[this.part.columns[place]!] ?? '')
      .replace(/[\s\0]+/g, ' ')
      .trim()
      .toWellFormed();
  }

  fault({ number }: Line, place: number, cause: string): Error {
    const { sheet, header, columns } = this.part;
    return fault({ file: sheet.name, row: number, column: header[columns[place]!] }, cause);
  }

  /** Null where the cell is blank, as it is on the days before Google began to count. */
  count(line: Line, place: number): number | null {
    const cell = this.text(line, place);
    if (NO_VALUE.test(cell)) return null;
    const count = /^\d+[.,]0{1,2}$/.test(cell) ? parseInt(cell) : looseNumber(cell, true);
    if (Number.isSafeInteger(count) && !/^-|%/.test(cell)) return count;
    throw this.fault(line, place, `${quoted(cell)} is not a count.`);
  }

  /** Each row's day, or null where `isNever` holds. The column as a whole settles whether day or month comes first. */
  days(place: number, order: DateOrder | undefined, isNever = (_cell: string) => false): (string | null)[] {
    const { sheet, header, columns } = this.part;
    const epoch = sheet.format === 'workbook1904' ? '1904-01-01' : SERIAL_EPOCH;
    const column = new DateColumn({ file: sheet.name, column: header[columns[place]!] }, (cell, tried) =>
      parseMoment(cell, tried, epoch),
    );
    const cells = this.lines.map((line) => this.text(line, place));
    cells.forEach((cell, at) => isNever(cell) || column.add(cell, this.lines[at]!.number));
    const moments = column.resolve(order);
    return cells.map((cell) => moments.get(cell)?.start ?? null);
  }
}
