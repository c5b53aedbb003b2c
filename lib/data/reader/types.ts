import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import type { Dataset, Surface } from '@/lib/analysis/slices';
import type { SurfaceChoice } from '@/lib/analysis/surfaces';
import type { Columns, Field, FigureField, TextField } from './fields';
import type { IndexingExport } from './indexing/types';

export interface InputFile {
  name: string;
  path: string;
}

export type DateOrder = 'dmy' | 'mdy';

/** What only the user can say about a file. */
export interface ReadOptions extends SurfaceChoice {
  dateOrder?: DateOrder;
  /** For text that is neither UTF-8 nor UTF-16. */
  encoding?: string;
  /** By file name: the meaning of each column from the left, with null for one to ignore. */
  columns?: Record<string, (Field | null)[]>;
}

/** Numbered as a spreadsheet shows it, so a line break inside a cell starts no new row. */
export interface Line {
  number: number;
  cells: string[];
}

/** A text file, a member of an archive, or one sheet of a workbook. */
export interface Sheet {
  name: string;
  /** The archive, folder or workbook that holds it. Empty for a loose file. */
  container: string;
  format: 'text' | 'workbook' | 'workbook1904';
  bytes: number;
  notes: Note[];
  /** Streams from the top, as often as it is called. */
  lines: (onBytes?: (count: number) => void) => AsyncIterable<Line[]>;
  /** At most as many as it has, and quickly. It may stop counting past `enough`. */
  countRows: (enough: number) => Promise<number>;
}

export type TableKind = Dataset | 'searchAppearance' | 'searchFilters' | 'analyticsOther' | 'keywords' | 'pages';

export type Figures = Partial<Record<FigureField, number | null>>;

export type Row = Figures & Partial<Record<TextField, string>> & { period?: Period };

export type Totals = Partial<Record<'clicks' | 'impressions' | 'views' | 'sessions' | 'volume', number>>;

/** The top of a table, for a person to say which column is which. */
export interface Preview {
  header: string[];
  rows: string[][];
}

export interface Table {
  file: string;
  container: string;
  kind: TableKind;
  columns: Columns;
  preview: Preview;
  rowCount: number;
  /** Plain sums, before any merging. */
  totals: Totals;
  /** What the file's own total row says, which need not be the sum of its rows. */
  statedTotals: Figures | null;
  /** Null where the table names no dates. */
  period: Period | null;
  /** What one row covers. Null where every row covers the whole period. */
  grain: 'hour' | 'day' | 'range' | null;
  /** The figures cover some hours of the period, not its whole days. */
  isPartOfDays: boolean;
  /** Its days are added up from hours. */
  isFromHours: boolean;
  /** The first day of each date that has rows. */
  days: Set<string>;
  /** One of the two periods of a comparison export. */
  comparison: { label: string; isCurrent: boolean } | null;
  /** What the export was narrowed to: Search Console filters, or a GA4 audience or segment. */
  filter: string;
  /** Rows for each host that the table names. */
  hosts: Map<string, number>;
  /** Whose figures these are, unless its rows say so themselves. */
  surface: Surface;
  /** Why that surface was chosen, where the file does not prove it. */
  guess?: Note;
  /** The search engines and search types that its rows name (see `labelOf`). */
  rowLabels: Set<string>;
  /** It stands under Google Analytics' `#` lines. */
  isFromGa4: boolean;
  /** The header was in no known language, so the table was recognised by its values. */
  isByShape: boolean;
  /** An unknown column splits each day into several rows. */
  isSplit: boolean;
  notes: Note[];
  /** Reads the table again, in batches. Works until the reading is closed. */
  rows: () => AsyncIterable<Row[]>;
}

export interface Skipped {
  file: string;
  reason: string;
}

/** A table that a person could still explain. */
export interface UnknownTable extends Skipped {
  container: string;
  preview: Preview;
}

export interface Reading {
  tables: Table[];
  unknown: UnknownTable[];
  skipped: Skipped[];
  /** Absent where the files hold no Page indexing export. */
  indexing?: IndexingExport[];
}
