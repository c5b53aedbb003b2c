import { normalized } from '@/lib/analysis/normalized';
import { BadValue, fault, quoted, type Place } from './faults';
import { figureFields, figureTypes, textFields, type Columns, type FigureField, type TextField } from './fields';
import { columnSample } from './layout/cells';
import type { Head } from './layout/find-head';
import { isTrafficKind } from './layout/kind';
import type { Figures, Line, Row, Sheet, TableKind } from './types';
import { decimalMarkOf, numberParser, type NumberParser } from './values/numbers';
import { RevenueColumn } from './values/revenue-column';

const MAX_TEXT_LENGTH = 8000;

const searchFigures: FigureField[] = ['clicks', 'impressions', 'position', 'positionSum'];
const analyticsFigures: FigureField[] = [
  'views',
  'sessions',
  'engagedSessions',
  'engagementRate',
  'bounceRate',
  'keyEvents',
];

/** Figures that a kind of table has no use for are not read, so a fault in them stops nothing. */
function figuresUsedBy(kind: TableKind): FigureField[] {
  if (kind === 'keywords') return ['volume', 'difficulty', 'position'];
  if (kind === 'pages') return ['wordCount', 'statusCode'];
  if (kind === 'analyticsOther') return ['views', 'sessions'];
  return isTrafficKind(kind) ? [...searchFigures, ...analyticsFigures] : [];
}

/** Search Console wraps long cells with a space and a line break, which are no part of an address. */
function cleanText(field: TextField, cell: string): string {
  const isAddress = field === 'page' || field === 'landingPage';
  const unwrapped =
    isAddress && cell.includes('\n')
      ? cell
          .split('\n')
          .map((part) => part.trim())
          .join('')
      : cell;
  const tidied = unwrapped
    .slice(0, MAX_TEXT_LENGTH)
    .replace(/[\s\0]+/g, ' ')
    .trim()
    .toWellFormed();
  return normalized(tidied, 'NFC');
}

/** A comparison writes zeros where a row is absent from a period. */
export function hasTraffic({ clicks, impressions, views, sessions }: Figures): boolean {
  return Boolean(clicks || impressions || views || sessions);
}

/** Turns one table's lines into values, and names the place of whatever it cannot read. */
export class RowReader {
  readonly figures: { field: FigureField; index: number; parse: NumberParser }[];
  readonly revenue: RevenueColumn | null = null;
  private readonly texts: { field: TextField; index: number }[];
  /** Text files only: a workbook leaves out the empty cells at the end of a row. */
  private readonly leastWidth: number;

  constructor(
    private readonly sheet: Sheet,
    private readonly head: Head,
    kind: TableKind,
    columns: Columns,
  ) {
    const present = figureFields.filter((field) => field !== 'revenue' && columns[field] !== undefined);
    const cellsOf = (index = -1): string[] => columnSample(head.sample, index);
    const mark = decimalMarkOf([columns.ctr, ...present.map((field) => columns[field])].flatMap(cellsOf));
    this.figures = present
      .filter((field) => figuresUsedBy(kind).includes(field))
      .map((field) => ({
        field,
        index: columns[field]!,
        parse: numberParser(field, { mark, sample: cellsOf(columns[field]) }),
      }));
    if (columns.revenue !== undefined && kind.startsWith('analytics') && kind !== 'analyticsOther') {
      const style = { tableMark: mark, isFromGa4: head.preamble !== null };
      this.revenue = new RevenueColumn(columns.revenue, cellsOf(columns.revenue), style);
    }
    this.texts = textFields.flatMap((field) =>
      columns[field] === undefined ? [] : [{ field, index: columns[field] }],
    );
    const counts = this.figures.filter(({ field }) => figureTypes[field] === 'count');
    const isStrict = sheet.format === 'text' && isTrafficKind(kind);
    this.leastWidth = isStrict ? Math.max(0, ...counts.map(({ index }) => index + 1)) : 0;
  }

  placeOf(index: number, row?: number): Place {
    const name = this.head.header[index];
    return { file: this.sheet.name, row, column: name ? quoted(name) : String(index + 1) };
  }

  endsEarly({ cells, number }: Line): Error {
    return fault(this.placeOf(cells.length, number), 'the row ends before this column. The file may be cut short.');
  }

  /** A row that is too short or too long has its figures under the wrong names. */
  checkShape(line: Line): void {
    const { cells, number } = line;
    if (cells.length < this.leastWidth) throw this.endsEarly(line);
    const lastNamed = this.head.header.length || this.head.width;
    const isShifted = cells.length > this.head.width && this.sheet.format === 'text';
    const extra = isShifted ? cells.findIndex((cell, index) => index >= lastNamed && cell.trim()) : -1;
    if (extra >= 0) {
      throw fault(
        this.placeOf(extra, number),
        `the row has more cells than the header (${quoted(cells[extra]!)}). A value that holds the separator needs quotation marks.`,
      );
    }
    for (const { index } of this.texts) {
      const cell = cells[index];
      if (cell?.includes('\n') && /[,;\t]\d+[,;\t]\d[^\n]{0,200}\n/.test(cell)) {
        throw fault(this.placeOf(index, number), 'a stray quotation mark joins this row to the rows after it.');
      }
    }
  }

  /** `only` is for a row that may be a total, where a spreadsheet has added up the rates too. */
  readFigures({ cells, number }: Line, only?: FigureField[]): Figures {
    const row: Figures = {};
    for (const { field, index, parse } of this.figures) {
      if (only && !only.includes(field)) continue;
      try {
        row[field] = parse(cells[index] ?? '');
      } catch (error) {
        throw error instanceof BadValue ? fault(this.placeOf(index, number), error.message) : error;
      }
    }
    if (this.revenue && !only) row.revenue = this.revenue.read(cells, number);
    return row;
  }

  read(line: Line): Row {
    const row: Row = this.readFigures(line);
    for (const { field, index } of this.texts) row[field] = cleanText(field, line.cells[index] ?? '');
    if (typeof row.positionSum === 'number' && row.impressions) row.position = row.positionSum / row.impressions + 1;
    if (row.position === 0) row.position = null;
    const engagementRate = row.engagementRate ?? (typeof row.bounceRate === 'number' ? 1 - row.bounceRate : null);
    if (typeof row.sessions === 'number' && engagementRate !== null) {
      row.engagedSessions ??= Math.round(row.sessions * engagementRate);
    }
    return row;
  }
}
