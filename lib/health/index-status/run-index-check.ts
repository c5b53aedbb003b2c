import { and, eq, gte, isNotNull, max } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { indexPages } from '@/db/schema/index-status';
import type { Site } from '@/db/schema/sites';
import { formatCount } from '@/lib/analysis/format';
import { AppError } from '@/lib/platform/errors';
import { JobPause, type JobContext } from '@/lib/platform/queue/job-definition';
import { findSite } from '@/lib/platform/verb';
import { GoogleFailure } from '@/lib/services/google/failure';
import { withinProperty } from '../pure/index-status/property';
import { Inspector } from './inspector';
import { planRun } from './plan-run';
import { refreshSitemaps } from './refresh-sitemaps';
import { isAmong, loadState, saveState } from './store';

/** Pages checked after `since` are not asked about again. `isAsked` where a person started the run. */
const runPayload = z.object({ since: z.coerce.date(), isAsked: z.boolean() });

export interface IndexCheckOutcome {
  checked: number;
  /** The pages that are left for the following days. */
  waiting: number;
}

const BATCH = 60;

/** After this long a run gives up its place, so that a large site does not hold up the others. */
const TURN_MS = 120_000;

async function prepare(site: Site, inspector: Inspector | null, context: JobContext): Promise<void> {
  const { since, isAsked } = runPayload.parse(context.payload);
  try {
    await context.reportProgress(0.01, 'Reading the sitemaps');
    await refreshSitemaps(site, inspector, { isAsked, signal: context.signal });
    await context.reportProgress(0.03, 'Choosing the pages');
    if (inspector) await planRun(inspector, { jobId: context.jobId, since });
  } catch (error) {
    if (!inspector || !(error instanceof GoogleFailure)) throw error;
    const { code, message } = inspector.explain(error);
    await saveState(site.id, { problem: { code, message } });
    throw new AppError(code, message);
  }
}

async function askInTurn(inspector: Inspector, { reportProgress }: JobContext): Promise<void> {
  const [db, deadline] = [database(), Date.now() + TURN_MS];
  const due = and(eq(indexPages.siteId, inspector.site.id), isNotNull(indexPages.turn));
  const [{ last } = { last: null }] = await db
    .select({ last: max(indexPages.turn) })
    .from(indexPages)
    .where(due);
  for (;;) {
    const batch = await db.select().from(indexPages).where(due).orderBy(indexPages.turn).limit(BATCH);
    if (!batch[0] || !last) return;
    const done = batch[0].turn! - 1;
    const message = `Asking Google about page ${formatCount(done + 1)} of ${formatCount(last)}`;
    await reportProgress(0.05 + (0.95 * done) / last, message);
    if (Date.now() > deadline) throw new JobPause(message);

    const targets = batch.flatMap(({ key, url }) => {
      const asked = withinProperty(url, inspector.property);
      return asked ? { key, url: asked } : [];
    });
    const { halt } = await inspector.inspect(targets, 'routine');
    if (halt?.isBudget) return;
    if (halt?.until) throw new JobPause(halt.message, new Date(halt.until));
    // A last page that Google refuses is no reason to fail what went before.
    if (halt && (targets.length > 1 || done === 0)) throw new AppError(halt.code, halt.message);
    const keys = batch.map(({ key }) => key);
    await db
      .update(indexPages)
      .set({ turn: null })
      .where(and(due, isAmong(indexPages.key, keys)));
  }
}

/** Reads the sitemaps and, where Search Console is connected, spends the site's share of the day's inspections. */
export async function runIndexCheck(context: JobContext): Promise<IndexCheckOutcome> {
  const site = await findSite(context.actor, context.siteId ?? '');
  const inspector = await Inspector.open(site, context.signal);
  if ((await loadState(site.id))?.plannedJobId !== context.jobId) await prepare(site, inspector, context);
  if (!inspector) return { checked: 0, waiting: 0 };
  await askInTurn(inspector, context);
  const { since } = runPayload.parse(context.payload);
  const checked = await database().$count(
    indexPages,
    and(eq(indexPages.siteId, site.id), gte(indexPages.checkedAt, since)),
  );
  return { checked, waiting: Math.max(0, ((await loadState(site.id))?.pageCount ?? 0) - checked) };
}
