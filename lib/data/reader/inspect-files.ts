import type { Note } from '@/lib/analysis/notes';
import { readFiles } from './read-files';
import type { InputFile, ReadOptions, Skipped, Table, TableKind, Totals } from './types';

export interface TableFacts {
  file: string;
  kind: TableKind;
  rows: number;
  start: string | null;
  end: string | null;
  totals: Totals;
  /** A comparison's own name for the period. */
  label?: string;
  filter?: string;
  notes?: Note[];
}

export interface Inspection {
  tables: TableFacts[];
  skipped: Skipped[];
}

export function factsOf({ file, kind, rowCount, period, totals, comparison, filter, notes }: Table): TableFacts {
  return {
    file,
    kind,
    rows: rowCount,
    start: period?.start ?? null,
    end: period?.end ?? null,
    totals,
    ...(comparison && { label: comparison.label }),
    ...(filter && { filter }),
    ...(notes.length > 0 && { notes }),
  };
}

/** What the files hold, without storing any of it. */
export function inspectFiles(files: InputFile[], options: ReadOptions = {}): Promise<Inspection> {
  return readFiles(files, options, ({ tables, unknown, skipped }) => ({
    tables: tables.map(factsOf),
    skipped: [...unknown.map(({ file, reason }) => ({ file, reason })), ...skipped],
  }));
}
