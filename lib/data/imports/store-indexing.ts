import type { Transaction } from '@/db/connection';
import { importedIndexPages, importedIndexReports } from '@/db/schema/index-status';
import { pageKey } from '@/lib/analysis/page-key';
import type { DatedIndexing } from './plan/indexing-uses';

const ROWS_AT_ONCE = 1000;

/** Stores Page indexing exports under their import, so that undoing it removes them. */
export async function storeIndexing(
  tx: Transaction,
  { importId, siteHost }: { importId: string; siteHost: string },
  exports: DatedIndexing[],
): Promise<void> {
  for (const [ordinal, { asOf, scope, days, reasons }] of exports.entries())
    if (days.length + reasons.length > 0)
      await tx.insert(importedIndexReports).values({ importId, ordinal, asOf, scope, days, reasons });

  const listed = exports
    .flatMap(({ asOf, pages }) => pages.map((page) => ({ importId, asOf, ...page })))
    // The last one stands: of a page's spellings, an indexed one, and else the latest.
    .sort((a, b) => Number(a.isIndexed) - Number(b.isIndexed) || a.asOf.localeCompare(b.asOf));
  const byKey = new Map(listed.map((page) => [pageKey(page.url, siteHost), page]));
  const rows = [...byKey].flatMap(([key, page]) => (key ? { key, ...page } : []));
  for (let at = 0; at < rows.length; at += ROWS_AT_ONCE)
    await tx.insert(importedIndexPages).values(rows.slice(at, at + ROWS_AT_ONCE));
}
