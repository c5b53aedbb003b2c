import { and, eq, inArray } from 'drizzle-orm';
import { database, transaction, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { pageProblems, watchedPages } from '@/db/schema/watch';
import { writeByRules } from '@/lib/advice/pure/briefing/write-by-rules';
import type { Finding } from '@/lib/advice/pure/findings/finding';
import { watchFindings } from '@/lib/advice/pure/findings/watch-findings';
import { loadProblems } from '@/lib/health/watch/load-problems';
import { loadDestinations, schedulesOf } from './destinations';
import type { Digest } from './digest';
import { planRefusal } from './list-schedules';
import { queueDelivery } from './queue-delivery';

function watchDigest(site: Site, flags: Finding[]): Digest {
  const { items } = writeByRules(flags);
  const more = items.length > 1 ? ` (and ${items.length - 1} more)` : '';
  return {
    kind: 'alert',
    cadence: null,
    period: null,
    subject: `Alert for ${site.name}: ${items[0]!.title}${more}`,
    title: `${site.name} needs a look today`,
    subtitle: 'Found by the daily watch. You are told once, however long it lasts.',
    tiles: [],
    summary: [],
    items,
    notes: [],
    byline: null,
    link: { text: 'Open the watch', path: `/sites/${site.id}/content/watch` },
    snapshotId: null,
  };
}

export async function announcedPageIds(db: Database, site: Site): Promise<Set<number | null>> {
  const pages = await db
    .select({ pageId: watchedPages.pageId })
    .from(pageProblems)
    .innerJoin(watchedPages, eq(watchedPages.id, pageProblems.watchedPageId))
    .where(and(eq(pageProblems.siteId, site.id), eq(pageProblems.isAnnounced, true)));
  return new Set(pages.map(({ pageId }) => pageId));
}

/** Queues one alert for the watch's P0 problems that nobody has been told of. Safe to repeat. */
export async function raiseWatchAlert(site: Site): Promise<void> {
  const urgent = (await loadProblems(database(), site)).filter(
    ({ priority, isIntended }) => priority === 'P0' && !isIntended,
  );
  if (urgent.length === 0) return;
  const schedules = await schedulesOf(site, { trigger: 'alert', scheduleId: null });
  if (schedules.length === 0 || (await planRefusal(site))) return;
  const destinations = await loadDestinations(site, schedules);

  await transaction(async (tx) => {
    const ids = urgent.map(({ id }) => id);
    const claimed = await tx
      .update(pageProblems)
      .set({ isAnnounced: true })
      .where(and(inArray(pageProblems.watchedPageId, ids), eq(pageProblems.isAnnounced, false)))
      .returning({ id: pageProblems.watchedPageId });
    const isNews = new Set(claimed.map(({ id }) => id));
    const news = urgent.filter(({ id }) => isNews.has(id));
    if (news.length === 0) return;
    const digest = watchDigest(site, watchFindings(news, site.host));
    await queueDelivery(tx, site, { trigger: 'alert', dueAt: new Date(), digest }, destinations);
  });
}
