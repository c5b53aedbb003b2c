import { and, eq, lte, notInArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction, type Transaction } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import { sites, type Site } from '@/db/schema/sites';
import { visibilityProjects as projects } from '@/db/schema/visibility';
import { formatCount, plural } from '@/lib/analysis/format';
import { costOf } from '@/lib/accounts/billing/credit-costs';
import { reserveCredits, type Charge } from '@/lib/accounts/billing/credits';
import { AppError } from '@/lib/platform/errors';
import { logError } from '@/lib/platform/log';
import { siteVerb } from '@/lib/platform/verb';
import { enqueueJob, type JobTicket } from '@/lib/platform/queue/enqueue-job';
import { engineNames, engineSetup } from '@/lib/services/engines';
import { loadProject, lockProject, saveProject } from '../project';
import { callsOf, planScan, refuseSample, scanOptions, type ScanPlan } from './plan-scan';

const MAX_CALLS = 5000;
const DAY_MS = 86_400_000;

const startOptions = scanOptions.extend({ maxCredits: z.number('must be a number').optional() });

export function scanCharge(site: Site, jobId: string, plan: ScanPlan): Charge {
  return { workspaceId: site.workspaceId, siteId: site.id, jobId, action: 'visibilityAnswer', quantity: callsOf(plan) };
}

function checkPlan(plan: ScanPlan, maxCredits = Infinity): void {
  const refuse = (message: string): never => {
    throw new AppError('bad_input', message);
  };
  const setups = engineNames.map(engineSetup);
  const keys = setups.map(({ keySetting }) => keySetting).join(', ');
  if (!setups.some(({ isConfigured }) => isConfigured))
    refuse(`No engine is set up. Set one of ${keys}, or paste answers got elsewhere.`);
  if (plan.engines.length === 0) refuse('Every engine is switched off in the AI visibility settings.');
  if (plan.promptIds.length === 0) refuse('There are no prompts to ask. Add some first.');
  const calls = callsOf(plan);
  if (calls > MAX_CALLS) {
    refuse(
      `A scan may make at most ${formatCount(MAX_CALLS)} calls, and this one has ${formatCount(calls)}. Use fewer prompts, engines or repeats.`,
    );
  }
  const credits = costOf('visibilityAnswer', calls);
  if (credits > maxCredits)
    refuse(`This scan now takes ${plural(credits, 'credit')}, more than the ${formatCount(maxCredits)} agreed to.`);
}

/** The caller holds the project's lock. While a scan is open, asking again gives that one and costs nothing. */
async function queueScan(tx: Transaction, site: Site, options: z.output<typeof startOptions>): Promise<JobTicket> {
  refuseSample(site);
  const plan = await planScan(tx, site, options);
  const [open] = await tx
    .select({ jobId: jobs.id })
    .from(jobs)
    .where(
      and(eq(jobs.siteId, site.id), eq(jobs.kind, 'visibility-scan'), notInArray(jobs.status, ['done', 'failed'])),
    );
  if (open) return open;
  checkPlan(plan, options.maxCredits);
  const ticket = await enqueueJob(
    { kind: 'visibility-scan', workspaceId: site.workspaceId, siteId: site.id, payload: plan },
    tx,
  );
  await reserveCredits(scanCharge(site, ticket.jobId, plan), tx);
  return ticket;
}

/** `maxCredits` is the estimate that the user saw: a scan that has grown since is refused. */
export const startScan = siteVerb({
  access: 'write',
  audit: 'Started an AI visibility scan',
  input: startOptions,
  run: (options, { site }): Promise<JobTicket> =>
    transaction(async (tx) => {
      await lockProject(tx, site);
      return queueScan(tx, site, options);
    }),
});

async function startIfDue(site: Site): Promise<void> {
  await transaction(async (tx) => {
    await lockProject(tx, site);
    const project = await loadProject(tx, site);
    const due = project.nextScanAt?.getTime() ?? Infinity;
    if (due > Date.now()) return;
    let scheduleProblem: string | null = null;
    await tx.execute(sql`savepoint scan`);
    try {
      await queueScan(tx, site, {});
    } catch (error) {
      if (!(error instanceof AppError)) throw error;
      await tx.execute(sql`rollback to savepoint scan`);
      scheduleProblem = error.message;
    }
    // Whole steps from the last time, so that scans keep their hour and missed turns are not made up.
    const step = project.schedule === 'weekly' && !scheduleProblem ? 7 * DAY_MS : DAY_MS;
    const nextScanAt = new Date(due + (Math.floor((Date.now() - due) / step) + 1) * step);
    await saveProject(tx, { ...project, nextScanAt, scheduleProblem });
  });
}

/** A scan that cannot start says why on the site's screen, and is tried again the next day. */
export async function startDueScans(): Promise<void> {
  const due = await database()
    .select({ site: sites })
    .from(projects)
    .innerJoin(sites, eq(sites.id, projects.siteId))
    .where(lte(projects.nextScanAt, new Date()));
  for (const { site } of due) await startIfDue(site).catch((error: unknown) => logError('Scheduled scan', error));
}
