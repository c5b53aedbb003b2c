import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { transaction } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import { siteSources } from '@/db/schema/google';
import { indexDays, indexHistory, indexPages, indexStates } from '@/db/schema/index-status';
import { siteVerb } from '@/lib/platform/verb';
import { removeSlices } from '@/lib/data/facts/remove-slices';
import { wakeSyncs } from '../queue-sync';

/** Stops syncing a site. Its synced days and Google's verdicts stay unless `deleteData` is true; imports and snapshots always do. */
export const removeSources = siteVerb({
  access: 'write',
  audit: 'Stopped syncing from Google',
  input: z.object({ deleteData: z.union([z.boolean(), z.stringbool()], 'must be true or false').default(false) }),
  run: ({ deleteData }, { site }): Promise<void> =>
    transaction(async (tx) => {
      const ofSite = eq(siteSources.siteId, site.id);
      if (deleteData) {
        await removeSlices(tx, site, eq(slices.origin, 'sync'));
        await tx.delete(siteSources).where(ofSite);
        for (const table of [indexPages, indexHistory, indexDays, indexStates])
          await tx.delete(table).where(eq(table.siteId, site.id));
      } else {
        await tx.update(siteSources).set({ connectionId: null, problem: null }).where(ofSite);
      }
      await wakeSyncs(tx, site.id);
    }),
});
