import { and, eq, isNull, lt, notInArray, or, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction } from '@/db/connection';
import { googleConnections, siteSources } from '@/db/schema/google';
import { indexStates } from '@/db/schema/index-status';
import { jobs } from '@/db/schema/jobs';
import type { Site } from '@/db/schema/sites';
import { AppError } from '@/lib/platform/errors';
import { enqueueJob, type JobTicket } from '@/lib/platform/queue/enqueue-job';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { siteVerb } from '@/lib/platform/verb';
import { pausedRefusal, requireActiveSite } from '@/lib/accounts/billing/paused-sites';
import { HOUR_MS, nextPacificMidnight } from '@/lib/data/sync/calendar';
import { saveState } from './store';

const startRate = { max: 20, seconds: 3600, description: '20 checks of a site’s index status an hour' };

export function refuseSample(site: Site): void {
  if (site.isSample)
    throw new AppError('bad_input', 'The sample site does not exist on the web, so Google cannot be asked about it.');
}

/** While a run of the site is under way, that one is the answer. */
function queueRun(
  site: Pick<Site, 'id' | 'workspaceId'>,
  payload: { since: Date; isAsked: boolean },
): Promise<JobTicket> {
  return transaction(async (tx) => {
    // This locks the row, so that two requests at once end with one job.
    await saveState(site.id, { queuedAt: new Date() }, tx);
    const [open] = await tx
      .select({ jobId: jobs.id })
      .from(jobs)
      .where(and(eq(jobs.siteId, site.id), eq(jobs.kind, 'index-check'), notInArray(jobs.status, ['done', 'failed'])));
    return open ?? enqueueJob({ kind: 'index-check', workspaceId: site.workspaceId, siteId: site.id, payload }, tx);
  });
}

export const startIndexCheck = siteVerb({
  access: 'write',
  audit: 'Started a check of the index status',
  input: z.object({}),
  async run(_input, { site }): Promise<JobTicket> {
    refuseSample(site);
    await requireActiveSite(site);
    await spendRateLimit(`index-runs:${site.id}`, startRate);
    return queueRun(site, { since: new Date(), isAsked: true });
  },
});

/** Queues each connected site once in each of Google's days, when its sync has settled, since falls are read from that. */
export async function queueDailyIndexChecks(): Promise<void> {
  const since = nextPacificMidnight(nextPacificMidnight(Date.now()).getTime() - 36 * HOUR_MS);
  const metOutage = sql`${indexStates.problem} ->> 'code' in ('google_unreachable', 'google_unavailable', 'google_rate_limited', 'google_quota')
    and ${indexStates.queuedAt} < now() - interval '1 hour'`;
  const due = await database()
    .select({ id: siteSources.siteId, workspaceId: googleConnections.workspaceId })
    .from(siteSources)
    .innerJoin(googleConnections, eq(googleConnections.id, siteSources.connectionId))
    .leftJoin(indexStates, eq(indexStates.siteId, siteSources.siteId))
    .where(
      and(
        eq(siteSources.kind, 'searchConsole'),
        eq(googleConnections.pullOnce, false),
        eq(googleConnections.isExpired, false),
        sql`${siteSources.syncedAt} < now() - interval '10 minutes'`,
        or(isNull(indexStates.queuedAt), lt(indexStates.queuedAt, since), sql`(${metOutage})`),
      ),
    );
  for (const site of due) if (!(await pausedRefusal(site))) await queueRun(site, { since, isAsked: false });
}
