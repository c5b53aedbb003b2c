import type { Note } from '@/lib/analysis/notes';
import type { Surface } from '@/lib/analysis/slices';
import { isUsualSurface } from '@/lib/analysis/surfaces';
import type { IndexingKind, IndexingTable } from './indexing/types';
import { readFiles } from './read-files';
import { surfacesOf } from './row-surfaces';
import type { InputFile, ReadOptions, Skipped, Table, TableKind, Totals } from './types';

export interface TableFacts {
  file: string;
  kind: TableKind | IndexingKind;
  rows: number;
  start: string | null;
  end: string | null;
  totals: Totals;
  /** A comparison's own name for the period. */
  label?: string;
  filter?: string;
  /** Whose figures it holds. Absent where that is Google web search or GA4 alone. */
  surfaces?: Surface[];
  notes?: Note[];
}

export interface Inspection {
  tables: TableFacts[];
  skipped: Skipped[];
}

export function factsOf(table: Table): TableFacts {
  const { file, kind, rowCount, period, totals, comparison, filter, guess } = table;
  const notes = guess ? [...table.notes, guess] : table.notes;
  const surfaces = surfacesOf(table);
  return {
    file,
    kind,
    rows: rowCount,
    start: period?.start ?? null,
    end: period?.end ?? null,
    totals,
    ...(comparison && { label: comparison.label }),
    ...(filter && { filter }),
    ...(!surfaces.every(isUsualSurface) && { surfaces }),
    ...(notes.length > 0 && { notes }),
  };
}

export function indexingFactsOf({ file, kind, rows, period, totals, notes }: IndexingTable): TableFacts {
  return {
    file,
    kind,
    rows,
    start: period?.start ?? null,
    end: period?.end ?? null,
    totals,
    ...(notes.length > 0 && { notes }),
  };
}

/** What the files hold, without storing any of it. */
export function inspectFiles(files: InputFile[], options: ReadOptions = {}): Promise<Inspection> {
  return readFiles(files, options, ({ tables, unknown, skipped, indexing = [] }) => ({
    tables: [...tables.map(factsOf), ...indexing.flatMap((found) => found.tables.map(indexingFactsOf))],
    skipped: [...unknown.map(({ file, reason }) => ({ file, reason })), ...skipped],
  }));
}
