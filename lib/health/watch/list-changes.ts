import { countDistinct, desc, eq, max } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { pageChanges } from '@/db/schema/watch';
import { idOf, isoDate } from '@/lib/platform/input';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { changeFields, type PageChange } from '@/lib/traffic/pure/watched';
import { loadPageChanges } from '@/lib/traffic/watched/load-changes';
import { eventTitle } from '../pure/watch/events';
import { addressLabel } from '../pure/watch/page-names';

const EXAMPLES = 6;

/** What the watch has seen change, newest first. */
export const listPageChanges = siteVerb({
  access: 'read',
  input: z.object({
    pageId: z.coerce
      .number('must be a page id')
      .int('must be a page id')
      .min(1)
      .max(2 ** 31 - 1)
      .optional(),
    eventId: z.string().optional(),
    field: z.enum(changeFields, `must be one of ${changeFields.join(', ')}`).optional(),
    start: isoDate.optional(),
    end: isoDate.optional(),
    ...listFields(),
  }),
  async run({ pageId, eventId, cursor, limit, ...filter }, { site }): Promise<List<PageChange>> {
    const changes = await loadPageChanges(database(), site, {
      ...filter,
      ...listWindow({ cursor, limit }),
      pageIds: pageId === undefined ? undefined : [pageId],
      eventIds: eventId === undefined ? undefined : [idOf('Event', eventId)],
    });
    return toList(changes, { cursor, limit });
  },
});

/** Changes that were made together: to one page, or alike to many. */
export interface ChangeEvent {
  id: string;
  title: string;
  seenAt: string;
  pages: number;
  changeCount: number;
  /** The first few, of the most valuable pages. */
  changes: PageChange[];
}

/** The watch's changes as events, newest first. A change across a template is one. */
export const listChangeEvents = siteVerb({
  access: 'read',
  input: z.object(listFields(20)),
  async run(input, { site }): Promise<List<ChangeEvent>> {
    const db = database();
    const { limit, offset } = listWindow(input);
    const { eventId, seenAt, watchedPageId, siteId } = pageChanges;
    const found = await db
      .select({ id: eventId, pages: countDistinct(watchedPageId) })
      .from(pageChanges)
      .where(eq(siteId, site.id))
      .groupBy(eventId)
      .orderBy(desc(max(seenAt)), eventId)
      .limit(limit)
      .offset(offset);
    const events: ChangeEvent[] = [];
    for (const { id, pages } of found) {
      const changes = await loadPageChanges(db, site, { eventIds: [id] });
      const [first] = changes;
      if (!first) continue;
      const title = eventTitle(changes, pages > 1 ? pages : addressLabel(first.url, site.host));
      const shown = changes.slice(0, EXAMPLES);
      events.push({ id, title, seenAt: first.seenAt, pages, changeCount: changes.length, changes: shown });
    }
    return toList(events, input);
  },
});
