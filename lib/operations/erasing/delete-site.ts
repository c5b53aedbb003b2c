import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { transaction, type Transaction } from '@/db/connection';
import { billingAccounts } from '@/db/schema/billing';
import { jobs } from '@/db/schema/jobs';
import { sites, type Site } from '@/db/schema/sites';
import { forgetRateLimits } from '@/lib/platform/rate-limit';
import { siteVerb } from '@/lib/platform/verb';
import { beginFactChange } from '@/lib/data/facts/remove-slices';
import { withdrawJobs } from '@/lib/platform/queue/withdraw-jobs';

/** Removes by hand what has no foreign key to the site. All else cascades. */
export async function eraseSite(tx: Transaction, site: Site): Promise<void> {
  await beginFactChange(tx, site);
  await withdrawJobs(tx, eq(jobs.siteId, site.id));
  await tx.delete(sites).where(eq(sites.id, site.id));
  await tx
    .update(billingAccounts)
    .set({ keptSiteIds: sql`array_remove(${billingAccounts.keptSiteIds}, ${site.id})` })
    .where(eq(billingAccounts.workspaceId, site.workspaceId));
  await forgetRateLimits(tx, [site.id]);
}

export const deleteSite = siteVerb({
  access: 'admin',
  audit: 'Deleted the site',
  input: z.object({}),
  run: (_input, { site }): Promise<void> => transaction((tx) => eraseSite(tx, site)),
});
