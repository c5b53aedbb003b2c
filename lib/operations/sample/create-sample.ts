import { and, desc, eq, ne } from 'drizzle-orm';
import { z } from 'zod';
import { transaction } from '@/db/connection';
import { jobs } from '@/db/schema/jobs';
import { queryClusters, starredQueries } from '@/db/schema/query-clusters';
import { sites } from '@/db/schema/sites';
import { insertClusters } from '@/lib/traffic/clusters/create-clusters';
import { workspaceVerb } from '@/lib/platform/verb';
import { enqueueJob, type JobTicket } from '@/lib/platform/queue/enqueue-job';
import { shopClusters, shopDetails, shopQueryClusters, shopStars } from '@/lib/data/sample-shop/shop';

/** A workspace has one sample site. Asking again answers with the same site and job, unless that job failed. */
export const createSample = workspaceVerb({
  access: 'write',
  audit: 'Added the sample site',
  input: z.object({}),
  run: (_input, { actor: { workspaceId } }): Promise<JobTicket & { siteId: string }> =>
    transaction(async (tx) => {
      const [created] = await tx
        .insert(sites)
        .values({ ...shopDetails, workspaceId, isSample: true })
        .onConflictDoNothing()
        .returning();
      if (created) {
        await insertClusters(tx, created, shopClusters);
        await tx.insert(queryClusters).values(shopQueryClusters.map((cluster) => ({ ...cluster, siteId: created.id })));
        await tx.insert(starredQueries).values(shopStars.map((query) => ({ query, siteId: created.id })));
      }
      const [site] = await tx
        .select()
        .from(sites)
        .where(and(eq(sites.workspaceId, workspaceId), eq(sites.isSample, true)));
      const siteId = site!.id;

      const [earlier] = await tx
        .select({ jobId: jobs.id })
        .from(jobs)
        .where(and(eq(jobs.siteId, siteId), eq(jobs.kind, 'sample'), ne(jobs.status, 'failed')))
        .orderBy(desc(jobs.createdAt));
      return { siteId, ...(earlier ?? (await enqueueJob({ kind: 'sample', workspaceId, siteId, payload: {} }, tx))) };
    }),
});
