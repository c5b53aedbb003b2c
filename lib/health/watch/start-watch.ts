import { and, eq, lte, notInArray } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction, type Database, type Transaction } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import { sites, type Site } from '@/db/schema/sites';
import { pageProblems, watchedPages, watches } from '@/db/schema/watch';
import { pausedRefusal, requireActiveSite } from '@/lib/accounts/billing/paused-sites';
import { AppError } from '@/lib/platform/errors';
import { logError } from '@/lib/platform/log';
import { enqueueJob, type JobTicket } from '@/lib/platform/queue/enqueue-job';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { siteVerb } from '@/lib/platform/verb';
import { refuseExample } from '../crawl/addresses';
import { outdateSummary } from './load-problems';

const DAY_MS = 86_400_000;
/** Whoever switches it on usually starts the first run too. This is for when they do not. */
const FIRST_RUN_MS = 10 * 60_000;
const runLimit = { max: 120, seconds: 3600, description: '120 runs of the watch an hour for a site' };

export const watchPayload = z.object({ isScheduled: z.boolean().default(false) });

async function requireWatchable(site: Site): Promise<void> {
  if (site.isSample)
    throw new AppError(
      'bad_input',
      'The sample site does not exist on the web, so it cannot be watched. Add your own site to watch it.',
    );
  refuseExample(site.url);
  await requireActiveSite(site);
}

async function openRun(db: Database, site: Site): Promise<JobTicket | undefined> {
  const isOpen = and(eq(jobs.siteId, site.id), eq(jobs.kind, 'watch'), notInArray(jobs.status, ['done', 'failed']));
  return (await db.select({ jobId: jobs.id }).from(jobs).where(isOpen))[0];
}

async function lockWatch(tx: Transaction, site: Site): Promise<Date | null> {
  const [watch] = await tx
    .select({ nextRunAt: watches.nextRunAt })
    .from(watches)
    .where(eq(watches.siteId, site.id))
    .for('no key update');
  return watch?.nextRunAt ?? null;
}

async function queueRun(tx: Transaction, site: Site, isScheduled: boolean): Promise<JobTicket> {
  const job = { kind: 'watch', workspaceId: site.workspaceId, siteId: site.id, payload: { isScheduled } } as const;
  return (await openRun(tx, site)) ?? enqueueJob(job, tx);
}

const setNextRun = (tx: Transaction, site: Site, time: number): Promise<unknown> =>
  tx
    .update(watches)
    .set({ nextRunAt: new Date(time) })
    .where(eq(watches.siteId, site.id));

/** Switching it off keeps the recorded changes. It ends the flags, since nothing would see a page recover. */
export const setWatch = siteVerb({
  access: 'write',
  audit: ({ enabled }) => `Switched the daily watch ${enabled ? 'on' : 'off'}`,
  input: z.object({ enabled: z.boolean('must be true or false') }),
  async run({ enabled }, { site }): Promise<{ enabled: boolean }> {
    if (enabled || site.isSample) await requireWatchable(site);
    await transaction(async (tx) => {
      await tx.insert(watches).values({ siteId: site.id }).onConflictDoNothing();
      const wasOn = (await lockWatch(tx, site)) !== null;
      if (enabled === wasOn) return;
      if (enabled) return void (await setNextRun(tx, site, Date.now() + FIRST_RUN_MS));
      const off = { nextRunAt: null, openJobId: null, lastRunAt: null };
      await tx.update(watches).set(off).where(eq(watches.siteId, site.id));
      await tx.delete(pageProblems).where(eq(pageProblems.siteId, site.id));
      await outdateSummary(tx, site);
      // What changes while it is off cannot be dated, so it will start afresh.
      const unknown = { rank: null, reading: null, readAt: null, obstacle: null, memory: null, sighting: null };
      await tx.update(watchedPages).set(unknown).where(eq(watchedPages.siteId, site.id));
    });
    return { enabled };
  },
});

/** Reads the watched pages now, and asks Google about them. While a run is under way, answers with that one's job. */
export const startWatchRun = siteVerb({
  access: 'write',
  audit: 'Started a run of the watch',
  input: z.object({}),
  async run(_input, { site }): Promise<JobTicket> {
    await requireWatchable(site);
    await spendRateLimit(`watch:${site.id}`, runLimit);
    return transaction(async (tx) => {
      if (!(await lockWatch(tx, site)))
        throw new AppError('bad_input', 'The watch is off for this site. Switch it on first.');
      await setNextRun(tx, site, Date.now() + DAY_MS);
      return queueRun(tx, site, false);
    });
  },
});

async function startIfDue(site: Site): Promise<void> {
  const isPaused = (await pausedRefusal(site)) !== null;
  await transaction(async (tx) => {
    const due = (await lockWatch(tx, site))?.getTime() ?? Infinity;
    if (due > Date.now()) return;
    // Whole days from the last time, so that runs keep their hour and missed turns are not made up.
    await setNextRun(tx, site, due + (Math.floor((Date.now() - due) / DAY_MS) + 1) * DAY_MS);
    if (!isPaused) await queueRun(tx, site, true);
  });
}

/** Runs every few minutes, in any number of workers at once. */
export async function startDueWatches(): Promise<void> {
  const due = await database()
    .select({ site: sites })
    .from(watches)
    .innerJoin(sites, eq(sites.id, watches.siteId))
    .where(lte(watches.nextRunAt, new Date()));
  for (const { site } of due) await startIfDue(site).catch((error: unknown) => logError('Scheduled watch', error));
}
