import { and, asc, desc, eq, isNotNull, isNull, type SQL } from 'drizzle-orm';
import { database, transaction, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { watchedPages, watches } from '@/db/schema/watch';
import { workspacePlan } from '@/lib/accounts/billing/plans';
import { formatCount, plural } from '@/lib/analysis/format';
import { AppError } from '@/lib/platform/errors';
import { JobPause, type JobContext } from '@/lib/platform/queue/job-definition';
import { finalStatus, isFailure, type Sighting } from '../pure/watch/sighting';
import { choosePages, homeOf } from './choose-pages';
import { outdateSummary } from './load-problems';
import { Lookout } from './lookout';
import { settleRun, type WatchedPage } from './settle-run';
import { storeChoice } from './store-choice';

const TURN_MS = 60_000;
/** A site whose Crawl-delay is long gets fewer pages. */
const LONGEST_RUN_MS = 6 * 3600_000;
const MAX_FAILURES_IN_A_ROW = 25;
const GAVE_UP = `It was not asked for, since the site refused or failed ${MAX_FAILURES_IN_A_ROW} requests in a row.`;

const isWatched = (site: Site): SQL => and(eq(watchedPages.siteId, site.id), isNotNull(watchedPages.rank))!;

/** Switching the watch off ends a run at its next page. */
async function requireWatch(db: Database, site: Site): Promise<typeof watches.$inferSelect> {
  const [watch] = await db.select().from(watches).where(eq(watches.siteId, site.id)).for('no key update');
  if (!watch?.nextRunAt) throw new AppError('bad_input', 'The watch was switched off.');
  return watch;
}

/** A page that robots.txt forbids costs the server nothing, so it is no reason to give up. */
function hasFailed({ answers: [answer], obstacle }: Sighting): boolean {
  return answer ? isFailure(finalStatus(answer)) : !obstacle?.startsWith('robots.txt');
}

async function failuresInARow(site: Site): Promise<number> {
  const last = await database()
    .select({ sighting: watchedPages.sighting })
    .from(watchedPages)
    .where(and(isWatched(site), isNotNull(watchedPages.sighting)))
    .orderBy(desc(watchedPages.rank))
    .limit(MAX_FAILURES_IN_A_ROW);
  const firstFine = last.findIndex(({ sighting }) => !hasFailed(sighting as Sighting));
  return firstFine < 0 ? last.length : firstFine;
}

async function openRun(site: Site, lookout: Lookout, { jobId, reportProgress }: JobContext): Promise<void> {
  await reportProgress(0.01, 'Reading robots.txt and choosing the pages');
  const { watchedPages: allowed } = await workspacePlan(database(), site.workspaceId);
  const chosen = await choosePages(database(), site, lookout, allowed);
  const limit = Math.min(allowed, Math.ceil(LONGEST_RUN_MS / lookout.visitor.gapMs(chosen[0]?.url ?? homeOf(site))));
  await transaction(async (tx) => {
    await requireWatch(tx, site);
    await storeChoice(tx, site, chosen, limit);
    await tx.update(watches).set({ openJobId: jobId }).where(eq(watches.siteId, site.id));
  });
}

/** Each sighting is stored as it comes, so a killed worker loses one page at most. */
async function sightPages(site: Site, lookout: Lookout, { signal, reportProgress }: JobContext): Promise<void> {
  const db = database();
  const turnEnd = Date.now() + TURN_MS;
  const isDue = and(isWatched(site), isNull(watchedPages.sighting));
  const total = await db.$count(watchedPages, isWatched(site));
  let [failures, reportedAt] = [await failuresInARow(site), 0];
  for (;;) {
    const [page] = await db.select().from(watchedPages).where(isDue).orderBy(asc(watchedPages.rank)).limit(1);
    if (!page) return;
    const message = `Read ${formatCount(page.rank)} of ${plural(total, 'page')}`;
    if (Date.now() > turnEnd) throw new JobPause(message);
    if (Date.now() - reportedAt > 500) {
      reportedAt = Date.now();
      await requireWatch(db, site);
      await reportProgress(0.02 + (0.8 * page.rank!) / total, message);
    }
    const seen =
      failures < MAX_FAILURES_IN_A_ROW
        ? await lookout.sight(page as WatchedPage)
        : { sighting: { robots: await lookout.googlebotRule(page.url), answers: [], obstacle: GAVE_UP } };
    signal.throwIfAborted();
    await db.update(watchedPages).set(seen).where(eq(watchedPages.id, page.id));
    failures = hasFailed(seen.sighting) ? failures + 1 : 0;
  }
}

/** Reads the watched pages, in turns of a minute, and records what changed. Safe to repeat: a job settles once. */
export async function runWatch(site: Site, context: JobContext): Promise<void> {
  const { jobId, signal } = context;
  const watch = await requireWatch(database(), site);
  if (watch.lastJobId === jobId) return;
  const lookout = new Lookout(watch.robots, signal);
  if (watch.openJobId !== jobId) await openRun(site, lookout, context);
  await sightPages(site, lookout, context);
  await context.reportProgress(0.85, 'Comparing the pages');
  await transaction(async (tx) => {
    if ((await requireWatch(tx, site)).lastJobId === jobId) return;
    const lastRunAt = new Date();
    await settleRun(tx, site, lastRunAt);
    await outdateSummary(tx, site);
    await tx
      .update(watches)
      .set({ openJobId: null, lastJobId: jobId, lastRunAt, robots: lookout.robotsTexts })
      .where(eq(watches.siteId, site.id));
  });
}
