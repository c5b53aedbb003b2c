import { eq } from 'drizzle-orm';
import { transaction } from '@/db/connection';
import { alertEvents } from '@/db/schema/delivery';
import { sites } from '@/db/schema/sites';
import { addDays } from '@/lib/analysis/periods';
import { today } from '@/lib/platform/clock';
import { findSite } from '@/lib/platform/verb';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import { followEvents } from './alert-events';
import { loadAnalyzed } from './analyze-window';
import { loadDestinations, schedulesOf } from './destinations';
import { alertDigest } from './digest';
import { planRefusal } from './list-schedules';
import { queueDelivery } from './queue-delivery';
import { announcedPageIds } from './raise-watch-alert';

const NEWS_DAYS = 14;

/** Queues one alert for the P0 events in a standard analysis that nobody has been told of. Safe to repeat. */
export async function raiseAlerts({ actor, siteId }: JobContext, snapshotId: string): Promise<void> {
  const site = await findSite(actor, siteId ?? '');
  const schedules = await schedulesOf(site, { trigger: 'alert', scheduleId: null });
  if (schedules.length === 0 || (await planRefusal(site))) return;
  const analyzed = await loadAnalyzed(snapshotId);
  const day = analyzed.report.end;
  // A fall in an old export is history, and nothing to look at today.
  if (day < addDays(today(), -NEWS_DAYS)) return;
  const destinations = await loadDestinations(site, schedules);

  await transaction(async (tx) => {
    await tx.select({ id: sites.id }).from(sites).where(eq(sites.id, site.id)).for('no key update');
    const known = await tx.delete(alertEvents).where(eq(alertEvents.siteId, site.id)).returning();
    const before = new Map(known.map(({ subject, lastSeenOn }) => [subject, lastSeenOn]));
    const { news, open } = followEvents(before, analyzed.findings, day);
    const rows = [...open].map(([subject, lastSeenOn]) => ({ siteId: site.id, subject, lastSeenOn }));
    if (rows.length > 0) await tx.insert(alertEvents).values(rows);

    // A page's fall is no news to those who were told that it is out of search.
    const told = await announcedPageIds(tx, site);
    const untold = news.filter(({ evidence }) => evidence.view !== 'page' || !told.has(evidence.pageId));
    const items = analyzed.content.items.filter(({ findingId }) => untold.some(({ id }) => id === findingId));
    if (items.length === 0) return;
    const digest = alertDigest(site, analyzed, items);
    await queueDelivery(tx, site, { trigger: 'alert', dueAt: new Date(), digest, snapshotId }, destinations);
  });
}
