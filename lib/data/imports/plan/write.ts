import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import type { Dimension } from '@/lib/analysis/segments';
import type { Basis, Dataset, Surface } from '@/lib/analysis/slices';
import type { FactRow } from '@/lib/data/facts/fact-row';
import type { Row, Table } from '@/lib/data/reader/types';

export type Fact = Omit<FactRow, keyof Period>;

/** One way to store a table: as the rows of one dataset. */
export interface Use {
  dataset: Dataset;
  /** For a dataset by segment. */
  splitBy?: Dimension[];
  /** Null leaves the row out. */
  toFact: (row: Row) => Fact | null;
  /** Added up from finer rows, so a table of the dataset's own kind outranks it. */
  isSummed?: boolean;
  /** Of rows that share this key, only the one with most sessions counts. */
  repeatKey?: (row: Row) => string;
  /** Stands in for the table's rows. */
  onlyRow?: Row;
  notes?: Note[];
}

/** A use with everything that `writeFacts` needs. */
export interface Write extends Use {
  table: Table;
  surface: Surface;
  period: Period;
  basis: Basis;
  filter: string;
  notes: Note[];
  covers: Period[];
}

/** Either how a table is stored, or why it is not. */
export type Verdict = Use[] | string;
