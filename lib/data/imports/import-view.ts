import type { ImportRecord } from '@/db/schema/imports';
import type { Note } from '@/lib/analysis/notes';
import type { TableFacts } from '@/lib/data/reader/inspect-files';
import type { Skipped } from '@/lib/data/reader/types';

export interface ImportedTable extends TableFacts {
  /** The datasets that it was stored in. */
  storedAs: TableFacts['kind'][];
  notes: Note[];
}

export interface ImportSummary {
  tables: ImportedTable[];
  skipped: Skipped[];
}

export interface ImportView extends ImportSummary {
  id: string;
  status: ImportRecord['status'];
  files: { name: string; bytes: number }[];
  /** The latest job that read it. */
  jobId: string | null;
  createdAt: string;
}

export interface ListedImport extends ImportView {
  /** Its pages were stored without parameters and hash routes. Uploading the same files again replaces it. */
  isPathOnly: boolean;
}

/** A job's result. Where the same files were already in, it describes that earlier import. */
export interface ImportResult extends ImportView {
  unchanged: boolean;
  message: string;
}

export function toImportView({ id, status, files, jobId, summary, createdAt }: ImportRecord): ImportView {
  return {
    id,
    status,
    files: files.map(({ name, bytes }) => ({ name, bytes })),
    ...((summary as ImportSummary | null) ?? { tables: [], skipped: [] }),
    jobId,
    createdAt: createdAt.toISOString(),
  };
}
