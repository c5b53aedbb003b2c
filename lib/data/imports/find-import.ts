import { and, eq } from 'drizzle-orm';
import type { Database, Transaction } from '@/db/connection';
import { imports, type ImportRecord } from '@/db/schema/imports';
import { sites, type Site } from '@/db/schema/sites';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';

export async function findImport(db: Database, site: Site, importId: unknown): Promise<ImportRecord> {
  const [record] = await db
    .select()
    .from(imports)
    .where(and(eq(imports.id, idOf('Import', importId)), eq(imports.siteId, site.id)));
  if (!record) throw notFound('Import');
  return record;
}

/** Storing, answering and undoing take turns on the site's row, which every writer of facts locks too. */
export async function lockImport(tx: Transaction, site: Site, importId: unknown): Promise<ImportRecord> {
  await tx.select({ id: sites.id }).from(sites).where(eq(sites.id, site.id)).for('no key update');
  return findImport(tx, site, importId);
}
