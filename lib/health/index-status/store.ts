import { and, eq, sql, type Column, type SQL } from 'drizzle-orm';
import { database, transaction, type Database } from '@/db/connection';
import { indexDays, indexHistory, indexPages, indexStates, type IndexState } from '@/db/schema/index-status';
import { today } from '@/lib/platform/clock';
import type { Inspection } from '@/lib/services/google/url-inspection';
import { causeOf } from '../pure/index-status/causes';

export interface Target {
  key: string;
  url: string;
}

/** One parameter however many keys there are. */
export const isAmong = (column: Column, keys: string[]): SQL =>
  sql`${column} in (select json_array_elements_text(${JSON.stringify(keys)}))`;

export async function loadState(siteId: string): Promise<IndexState | undefined> {
  const [state] = await database().select().from(indexStates).where(eq(indexStates.siteId, siteId));
  return state;
}

export async function saveState(siteId: string, change: Partial<IndexState>, db: Database = database()): Promise<void> {
  await db
    .insert(indexStates)
    .values({ siteId, ...change })
    .onConflictDoUpdate({ target: indexStates.siteId, set: change });
}

/** Stores Google's answer, and adds it to the history if it differs from the one before. */
export async function recordVerdict(siteId: string, { key, url }: Target, inspection: Inspection): Promise<void> {
  const { isIndexed, reason, googleCanonical, declaredCanonical, lastCrawledAt, link } = inspection;
  const thePage = and(eq(indexPages.siteId, siteId), eq(indexPages.key, key));
  await transaction(async (tx) => {
    await tx.insert(indexPages).values({ siteId, key, url }).onConflictDoNothing();
    const [before] = await tx.select().from(indexPages).where(thePage).for('update');
    if (!before) return;
    const checkedAt = new Date();
    const verdict = { isIndexed, reason, googleCanonical };
    const details = { cause: causeOf(inspection), declaredCanonical, lastCrawledAt, inspectionLink: link };
    await tx
      .update(indexPages)
      .set({ url, turn: null, checkedAt, ...verdict, ...details })
      .where(thePage);
    if (before.isIndexed !== isIndexed || before.reason !== reason || before.googleCanonical !== googleCanonical)
      await tx
        .insert(indexHistory)
        .values({ siteId, key, seenAt: checkedAt, wasIndexed: before.isIndexed, ...verdict });
  });
}

export async function recordDay(siteId: string): Promise<void> {
  await database().execute(sql`
    insert into ${indexDays} (site_id, date, indexed, not_indexed)
    select ${siteId}, ${today()}, count(*) filter (where is_indexed), count(*) filter (where not is_indexed)
    from ${indexPages} where site_id = ${siteId}
    on conflict (site_id, date) do update set indexed = excluded.indexed, not_indexed = excluded.not_indexed`);
}
