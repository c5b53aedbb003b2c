import { asc, desc, eq, getTableColumns } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { importedKeywords, importedPages, imports } from '@/db/schema/imports';
import type { Site } from '@/db/schema/sites';

type Listed<Table extends { $inferSelect: object }> = Omit<Table['$inferSelect'], 'importId' | 'ordinal'>;

export type ImportedKeyword = Listed<typeof importedKeywords> & {
  rankings: { url: string; position: number | null }[];
};
export type ImportedPage = Listed<typeof importedPages>;

/** Each keyword once, as its first row in the newest list has it, so that its volume is never added twice. */
export async function loadImportedKeywords(db: Database, site: Site): Promise<ImportedKeyword[]> {
  const { importId, ordinal, ...columns } = getTableColumns(importedKeywords);
  const rows = await db
    .select(columns)
    .from(importedKeywords)
    .innerJoin(imports, eq(imports.id, importId))
    .where(eq(imports.siteId, site.id))
    .orderBy(desc(imports.createdAt), asc(ordinal));
  return [...Map.groupBy(rows, ({ keyword }) => keyword.toLowerCase()).values()].map((repeats) => ({
    ...repeats[0]!,
    volume: repeats.find(({ volume }) => volume !== null)?.volume ?? null,
    rankings: [...Map.groupBy(repeats, ({ currentUrl }) => currentUrl)].flatMap(([url, rows]) =>
      url ? { url, position: rows[0]!.position } : [],
    ),
  }));
}

/** Each page once, as the newest crawl or list has it. */
export function loadImportedPages(db: Database, site: Site): Promise<ImportedPage[]> {
  const { importId, ordinal, ...columns } = getTableColumns(importedPages);
  return db
    .selectDistinctOn([columns.host, columns.path], columns)
    .from(importedPages)
    .innerJoin(imports, eq(imports.id, importId))
    .where(eq(imports.siteId, site.id))
    .orderBy(columns.host, columns.path, desc(imports.createdAt), asc(ordinal));
}
