import { eq } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { sites, type Site } from '@/db/schema/sites';
import { leftOutNotes } from '@/lib/analysis/left-out-notes';
import { distinctNotes, type Note } from '@/lib/analysis/notes';
import { ownSlices } from '@/lib/analysis/own-slices';
import { isScopeFilter } from '@/lib/analysis/scope-filters';
import { scopeLabel, scopeOf } from '@/lib/analysis/site-scope';
import { isPagedDataset, isSearchDataset, type Slice } from '@/lib/analysis/slices';
import { loadAllSlices } from '@/lib/data/facts/load-slices';
import { listOf } from '@/lib/analysis/format';
import type { ImportedTable, ImportSummary } from './import-view';

function unusedNote(tables: ImportedTable[], label: string): Note {
  const files = listOf([...new Set(tables.map(({ file }) => file.split('/').at(-1)!))]);
  const message = `Not used: ${files}. That traffic is of more than ${label}. Export again with a filter for this site, or change its address or hosts in its settings.`;
  return { code: 'wider_property', message };
}

const isOfScope = ({ code }: Note): boolean => code === 'left_out' || code === 'wider_property';

/** An import's tables, saying what of them is no part of the site as its address and hosts are now. */
export function scopedTables(site: Site, all: Slice[], importId: string, imported: ImportedTable[]): ImportedTable[] {
  const scope = scopeOf(site);
  const isOfImport = (slice: Slice): boolean => slice.importId === importId;
  const stored = all.filter(isOfImport);
  const used = ownSlices(all, site).filter((slice) => isOfImport(slice) && !slice.isStandIn);
  const isIn = (slices: Slice[], { storedAs }: ImportedTable): boolean =>
    slices.some(({ dataset }) => storedAs.includes(dataset));
  const unused = imported.filter((table) => isIn(stored, table) && !isIn(used, table));

  // A property usually has a whole host, and only its pages can show that it is the folder alone.
  const isUnproven = ({ dataset, filter }: Slice): boolean =>
    !filter &&
    !all.some((other) => isPagedDataset(other.dataset) && isSearchDataset(other.dataset) === isSearchDataset(dataset));
  const unproven: Note = {
    code: 'wider_property',
    message: `This export names no pages, so it is taken to be of ${scopeLabel(scope)} alone. Import its pages too, and Pagetide checks that.`,
  };
  const leftOut = leftOutNotes(stored, site);
  return imported.map((table) => {
    const own = stored.filter(({ dataset }) => table.storedAs.includes(dataset));
    const isWhole = own.length > 0 && own.every((slice) => isScopeFilter(slice, scope));
    const notes = [
      ...table.notes.filter((note) => !isOfScope(note) && !(isWhole && note.code === 'filtered')),
      ...(own.some((slice) => slice.leftOut) ? leftOut : []),
      ...(unused.includes(table)
        ? [unusedNote(unused, scopeLabel(scope))]
        : scope.folder && own[0] && isUnproven(own[0])
          ? [unproven]
          : []),
    ];
    return { ...table, notes: distinctNotes(notes) };
  });
}

export async function withScopeNotes(
  tx: Transaction,
  { key }: Site,
  importId: string,
  summary: ImportSummary,
): Promise<ImportSummary> {
  // The import may have included a host.
  const site = (await tx.select().from(sites).where(eq(sites.key, key)))[0]!;
  return { ...summary, tables: scopedTables(site, await loadAllSlices(tx, site), importId, summary.tables) };
}
