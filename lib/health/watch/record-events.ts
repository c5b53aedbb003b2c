import { randomUUID } from 'node:crypto';
import { and, desc, eq, gte, inArray, notExists } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { annotations } from '@/db/schema/annotations';
import type { Site } from '@/db/schema/sites';
import { pageChanges } from '@/db/schema/watch';
import { noticeChanges, type NoticedChange } from '@/lib/traffic/actions/notice-changes';
import type { ChangeField } from '@/lib/traffic/pure/watched';
import { clip } from '../page/text';
import { BULK, eventTitle, groupIntoEvents, isEdit } from '../pure/watch/events';
import { addressLabel, patternsOf } from '../pure/watch/page-names';
import type { Change } from '../pure/watch/sighting';

export type SeenChange = Change & { watchedPageId: string; url: string };

const ROWS_PER_INSERT = 1000;

const isOf = (watchedPageId: string, field: ChangeField) =>
  and(eq(pageChanges.watchedPageId, watchedPageId), eq(pageChanges.field, field));

/** Takes back changes that turned out to be a test of variants, and their marks on the charts. */
export async function withdrawChanges(
  db: Database,
  watchedPageId: string,
  { field, since }: { field: ChangeField; since: string },
): Promise<void> {
  const withdrawn = await db
    .delete(pageChanges)
    .where(and(isOf(watchedPageId, field), gte(pageChanges.seenAt, new Date(since))))
    .returning({ eventId: pageChanges.eventId });
  const remaining = db.select().from(pageChanges).where(eq(pageChanges.eventId, annotations.id));
  const eventIds = withdrawn.map(({ eventId }) => eventId);
  await db.delete(annotations).where(and(inArray(annotations.id, eventIds), notExists(remaining)));
}

/** An edit that was soon taken back whole has no effect to measure. */
async function unmarkUndone(db: Database, undoing: SeenChange[]): Promise<void> {
  const undone = new Map<string, number>();
  for (const { watchedPageId, field } of undoing) {
    const [last] = await db
      .select({ eventId: pageChanges.eventId })
      .from(pageChanges)
      .where(isOf(watchedPageId, field))
      .orderBy(desc(pageChanges.seenAt))
      .limit(1);
    if (last) undone.set(last.eventId, (undone.get(last.eventId) ?? 0) + 1);
  }
  for (const [eventId, count] of undone)
    if (count === (await db.$count(pageChanges, eq(pageChanges.eventId, eventId))))
      await db.delete(annotations).where(eq(annotations.id, eventId));
}

/** Stores a run's changes as events, each with a mark on the charts. An edit's mark names its pages, so it is measured. */
export async function recordEvents(db: Database, site: Site, changes: SeenChange[], watched: string[]): Promise<void> {
  await unmarkUndone(
    db,
    changes.filter(({ isUndoing }) => isUndoing),
  );
  const noticed: NoticedChange[] = [];
  for (const event of groupIntoEvents(changes)) {
    const [eventId, first] = [randomUUID(), event[0]!];
    const rows = event.map(({ watchedPageId, field, before, after, seenAt }) => {
      return { siteId: site.id, eventId, watchedPageId, field, before, after, seenAt: new Date(seenAt) };
    });
    for (let start = 0; start < rows.length; start += ROWS_PER_INSERT)
      await db.insert(pageChanges).values(rows.slice(start, start + ROWS_PER_INSERT));
    const urls = [...new Set(event.map(({ url }) => url))];
    const annotationId = isEdit(first) && !first.isUndoing ? eventId : null;
    // An edit to a template is not the work on any one page.
    if (!isEdit(first) || urls.length < BULK) noticed.push(...event.map((change) => ({ ...change, annotationId })));
    if (first.isUndoing) continue;
    await db.insert(annotations).values({
      id: eventId,
      siteId: site.id,
      source: 'watch',
      date: first.seenAt.slice(0, 10),
      title: eventTitle(event, urls.length > 1 ? urls.length : clip(addressLabel(first.url, site.host), 120)),
      patterns: isEdit(first) ? patternsOf(urls, watched, site.host) : [],
    });
  }
  await noticeChanges(db, site, noticed);
}
