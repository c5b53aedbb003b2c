import type { Site } from '@/db/schema/sites';
import type { Note } from '@/lib/analysis/notes';
import type { Period } from '@/lib/analysis/periods';
import type { Report } from '@/lib/analysis/report';
import { prepared } from '@/lib/data/facts/prepared';
import { packPages, type StoredPages } from './stored-pages';
import { forEachCluster, groupPages } from './page-groups';
import type { PageTable } from './page-table';
import { pageTotals, type PageTotals } from './page-totals';

interface LeadingPages extends Period, PageTotals {
  notes: Note[];
  pages: StoredPages;
}

/** A screenful, and one row that tells whether more follow. */
export const LEADING_PAGES = 51;

/** A snapshot's pages that lead in any order, for the site and for each cluster. */
export const leadingPages = prepared<LeadingPages>('leading pages');

export async function preparePages(site: Site, snapshotId: string, report: Report, table: PageTable): Promise<void> {
  const { start, end, notes } = report;
  const all = table.totalOf();
  const leadersOf = (rows: number[]): LeadingPages => ({
    start,
    end,
    ...pageTotals(table, rows, all),
    notes,
    pages: packPages(table.only(table.leaders(rows, LEADING_PAGES))),
  });
  await leadingPages.store(site, leadersOf(table.allRows()), snapshotId);

  // From the snapshot's own spellings, as a list without leaders is.
  const groups = groupPages(table.names, report.clusters);
  const byGroup = Map.groupBy(table.allRows(), (row) => groups.groupOf.get(table.names[row]!.id));
  const rowsOf = (own: number[]): number[] => own.flatMap((group) => byGroup.get(group)!).sort((a, b) => a - b);
  await leadingPages.storeParts(site, await forEachCluster(groups, (own) => leadersOf(rowsOf(own))), snapshotId);
}
