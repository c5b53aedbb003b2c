import { parsePageAddress } from '@/lib/analysis/urls';
import { ask } from '@/lib/data/reader/faults';
import type { IndexingExport, IndexingTable } from '@/lib/data/reader/indexing/types';
import { indexingFactsOf } from '@/lib/data/reader/inspect-files';
import type { Skipped, Table } from '@/lib/data/reader/types';
import type { Answers } from '../answers';
import type { ImportedTable } from '../import-view';

export type DatedIndexing = IndexingExport & { asOf: string };

const hasContent = ({ days, reasons, pages }: IndexingExport): boolean =>
  days.length + reasons.length + pages.length > 0;

const isStored = ({ kind, rows }: IndexingTable): boolean =>
  rows > 0 && kind !== 'indexingSettings' && kind !== 'indexingAffected';

/** The Page indexing exports that hold something to store. Their other tables are added to `skipped`. */
export function usableIndexing(exports: IndexingExport[], skipped: Skipped[]): IndexingExport[] {
  for (const found of exports) {
    const describes = hasContent(found)
      ? 'It describes the Page indexing export, and was applied to its tables.'
      : 'It only describes a Page indexing export. Send the whole export.';
    for (const table of found.tables.filter((each) => !hasContent(found) || !isStored(each)))
      skipped.push({ file: table.file, reason: table.rows > 0 ? describes : 'It has no rows.' });
  }
  return exports.filter(hasContent);
}

/** What `checkDomain` needs of an export. */
export function hostsOf({ tables, pages }: IndexingExport): Pick<Table, 'file' | 'container' | 'hosts'> {
  const { file } = tables.find(isStored)!;
  const byHost = Map.groupBy(pages, ({ url }) => parsePageAddress(url, '')?.host ?? '');
  return { file, container: file, hosts: new Map([...byHost].map(([host, own]) => [host, own.length])) };
}

export function dated(found: IndexingExport, answers: Answers): DatedIndexing {
  const asOf = found.asOf ?? answers.end;
  if (asOf) return { ...found, asOf };
  const { file } = found.tables.find(isStored)!;
  throw ask(
    { type: 'dates', files: [file] },
    `${file} names no dates. Give the day of the export as start and end, or send the whole export with its chart.`,
  );
}

export function describeIndexing({ tables }: IndexingExport): ImportedTable[] {
  return tables
    .filter(isStored)
    .map((table) => ({ ...indexingFactsOf(table), storedAs: [table.kind], notes: table.notes }));
}
