import { and, asc, desc, eq, gte, inArray, lt } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { pageChanges, watchedPages } from '@/db/schema/watch';
import { addDays, type Period } from '@/lib/analysis/periods';
import type { ChangeField, PageChange } from '@/lib/traffic/pure/watched';

/** What is left out does not narrow. */
export interface ChangeQuery extends Partial<Period> {
  pageIds?: number[];
  /** As the watch reads them. */
  urls?: string[];
  eventIds?: string[];
  field?: ChangeField;
  limit?: number;
  offset?: number;
}

/** The changes that the watch has seen, newest first. Days are in UTC. */
export async function loadPageChanges(
  db: Database,
  site: Pick<Site, 'id'>,
  { pageIds, urls, eventIds, field: wanted, start, end, limit = 10_000, offset = 0 }: ChangeQuery = {},
): Promise<PageChange[]> {
  const { id, field, before, after, seenAt, eventId } = pageChanges;
  const rows = await db
    .select({ id, url: watchedPages.url, pageId: watchedPages.pageId, field, before, after, seenAt, eventId })
    .from(pageChanges)
    .innerJoin(watchedPages, eq(watchedPages.id, pageChanges.watchedPageId))
    .where(
      and(
        eq(pageChanges.siteId, site.id),
        pageIds && inArray(watchedPages.pageId, pageIds),
        urls && inArray(watchedPages.url, urls),
        eventIds && inArray(eventId, eventIds),
        wanted && eq(field, wanted),
        start ? gte(seenAt, new Date(start)) : undefined,
        end ? lt(seenAt, new Date(addDays(end, 1))) : undefined,
      ),
    )
    .orderBy(desc(seenAt), asc(watchedPages.rank), asc(watchedPages.url), asc(field))
    .limit(limit)
    .offset(offset);
  return rows.map((row) => ({ ...row, seenAt: row.seenAt.toISOString() }));
}
