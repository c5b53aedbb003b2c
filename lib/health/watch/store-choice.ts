import { and, eq, sql } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { watchedPages } from '@/db/schema/watch';
import { belongsTo, scopeOf } from '@/lib/analysis/site-scope';
import { parsePageAddress } from '@/lib/analysis/urls';
import { keyOf, type ChosenPage } from './choose-pages';

const ROWS_PER_INSERT = 1000;

/** Makes these the watched pages. One with an open flag stays too, in place of the last, so that its recovery is seen. */
export async function storeChoice(db: Database, site: Site, chosen: ChosenPage[], limit: number): Promise<void> {
  const { url, pageId, traffic, metric, siteId } = watchedPages;
  const isFlagged = sql<boolean>`exists (select from page_problems where watched_page_id = watched_pages.id and priority is not null and not is_intended)`;
  const known = await db
    .select({ url, pageId, traffic, metric, isFlagged })
    .from(watchedPages)
    .where(eq(siteId, site.id))
    .orderBy(watchedPages.rank);
  const byKey = new Map(known.map((page) => [keyOf(page.url), page]));
  // A site that has gone over to https or www. may no longer answer at its old origin.
  for (const page of chosen) {
    const [stored, { origin }] = [byKey.get(keyOf(page.url)), new URL(page.url)];
    if (!stored || new URL(stored.url).origin === origin) continue;
    const moved = origin + stored.url.slice(new URL(stored.url).origin.length);
    await db
      .update(watchedPages)
      .set({ url: moved })
      .where(and(eq(siteId, site.id), eq(url, stored.url)));
    stored.url = moved;
  }
  const keys = new Set(chosen.map((page) => keyOf(page.url)));
  const scope = scopeOf(site);
  const kept = known
    .filter((page) => page.isFlagged && !keys.has(keyOf(page.url)) && belongsTo(scope, parsePageAddress(page.url, '')!))
    .slice(0, Math.floor(limit / 2));
  const rows = [...chosen.slice(0, limit - kept.length), ...kept].map((page, rank) => ({
    siteId: site.id,
    url: byKey.get(keyOf(page.url))?.url ?? page.url,
    pageId: page.pageId,
    traffic: page.traffic,
    metric: page.metric,
    rank,
  }));
  await db.update(watchedPages).set({ rank: null, sighting: null }).where(eq(siteId, site.id));
  for (let start = 0; start < rows.length; start += ROWS_PER_INSERT)
    await db
      .insert(watchedPages)
      .values(rows.slice(start, start + ROWS_PER_INSERT))
      .onConflictDoUpdate({
        target: [siteId, url],
        set: {
          pageId: sql`excluded.page_id`,
          traffic: sql`excluded.traffic`,
          metric: sql`excluded.metric`,
          rank: sql`excluded.rank`,
        },
      });
  // A page that comes back starts afresh, or all that changed meanwhile would be dated to that day.
  const isDropped = sql`${siteId} = ${site.id} and ${watchedPages.rank} is null`;
  await db.execute(
    sql`delete from page_problems where watched_page_id in (select id from watched_pages where ${isDropped})`,
  );
  await db
    .delete(watchedPages)
    .where(sql`${isDropped} and not exists (select from page_changes where watched_page_id = watched_pages.id)`);
  await db.update(watchedPages).set({ reading: null, readAt: null, memory: null, obstacle: null }).where(isDropped);
}
