import { and, eq, exists, isNull, sql } from 'drizzle-orm';
import { database, transaction, type Transaction } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import { imports } from '@/db/schema/imports';
import { sites, type Site } from '@/db/schema/sites';
import { includeHostsOf } from './include-hosts';
import { refold } from './refold';
import { beginFactChange } from './remove-slices';
import { countLeftOut, recountSightings } from './survey-slices';

async function upgradeSite(tx: Transaction, key: number): Promise<void> {
  const [site]: Site[] = await tx.select().from(sites).where(eq(sites.key, key)).for('update');
  if (!site || site.foldStamp) return;
  await recountSightings(tx, site);
  // Where no page is read differently, the site's snapshots are still up to date.
  if (!(await refold(tx, site)).isChanged) return;
  await beginFactChange(tx, site);
  await countLeftOut(tx, site);
  const allowed = await tx
    .select({ id: imports.id })
    .from(imports)
    .where(and(eq(imports.siteId, site.id), sql`${imports.answers} ->> 'allowOtherDomain' = 'true'`));
  for (const { id } of allowed) await includeHostsOf(tx, site, id);
}

/**
 * Applies the rules of scope and identity to facts that were stored without them. SQL cannot read facts, so this
 * follows the migrations. A site at a time, and safe to repeat or to run in several processes.
 */
export async function upgradeFacts(): Promise<void> {
  const db = database();
  const hasFacts = exists(db.select({ id: slices.id }).from(slices).where(eq(slices.siteKey, sites.key)));
  const due = await db
    .select({ key: sites.key })
    .from(sites)
    .where(and(isNull(sites.foldStamp), hasFacts));
  for (const { key } of due) await transaction((tx) => upgradeSite(tx, key));
}
