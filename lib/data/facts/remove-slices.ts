import { and, eq, sql, type SQL } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import { sites, type Site } from '@/db/schema/sites';
import { notFound } from '@/lib/platform/errors';

/** Marks the site's snapshots as out of date. The row lock also makes writers to one site take turns. */
export async function beginFactChange(tx: Transaction, site: Site): Promise<void> {
  const changed = await tx
    .update(sites)
    .set({ dataVersion: sql`${sites.dataVersion} + 1` })
    .where(eq(sites.key, site.key));
  if (changed.rowCount === 0) throw notFound('Site');
}

/** Removes the site's slices that meet a condition, with their rows. With no condition it removes them all. */
export async function removeSlices(tx: Transaction, site: Site, condition?: SQL): Promise<void> {
  await beginFactChange(tx, site);
  await tx.delete(slices).where(and(eq(slices.siteKey, site.key), condition));
}
