import { and, asc, eq, inArray, isNotNull } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { watchedPages } from '@/db/schema/watch';
import type { DatedReading, PageReading } from '@/lib/traffic/pure/watched';

/** The watch's latest reading of these pages, by id. One that it has never read is absent. `readAt` may be long ago. */
export async function loadPageReadings(
  db: Database,
  site: Pick<Site, 'id'>,
  pageIds: number[],
): Promise<Map<number, DatedReading>> {
  const { pageId, url, reading, readAt, siteId } = watchedPages;
  const rows = await db
    .select({ pageId, url, reading, readAt })
    .from(watchedPages)
    .where(and(eq(siteId, site.id), inArray(pageId, pageIds), isNotNull(readAt)))
    .orderBy(asc(readAt));
  return new Map(
    rows.map((row) => [
      row.pageId!,
      { ...(row.reading as PageReading), url: row.url, readAt: row.readAt!.toISOString() },
    ]),
  );
}
