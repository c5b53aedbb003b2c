import { and, eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import { keywordRuns } from '@/db/schema/keyword-runs';
import { logError } from '@/lib/platform/log';
import { enqueueJob } from '@/lib/platform/queue/enqueue-job';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import { findSite } from '@/lib/platform/verb';
import { sizeRefusal } from './pure/methods';
import { findSources } from './start-run';

/**
 * Follows an analysis, so that Keywords is never an empty form. It is a job of its own, which neither holds up nor
 * fails the analysis, and it is queued only for a site on which no run was ever started.
 */
export async function queueFirstPlan({ actor, siteId }: JobContext): Promise<void> {
  try {
    const site = await findSite(actor, siteId ?? '');
    const db = database();
    if (await db.$count(keywordRuns, eq(keywordRuns.siteId, site.id))) return;
    if (await db.$count(jobs, and(eq(jobs.siteId, site.id), eq(jobs.kind, 'keywords')))) return;
    const { listed, hasQueries } = await findSources(site);
    if ((listed === 0 && !hasQueries) || sizeRefusal('auto', listed)) return;
    await enqueueJob({
      kind: 'keywords',
      workspaceId: site.workspaceId,
      siteId: site.id,
      payload: { isUnasked: true },
    });
  } catch (error) {
    logError('Queueing the first keyword plan', error);
  }
}
