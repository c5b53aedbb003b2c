import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { transaction } from '@/db/connection';
import { sites } from '@/db/schema/sites';
import { siteVerb } from '@/lib/core/verb';
import { removeSlices } from '@/lib/facts/remove-slices';

export const deleteSite = siteVerb({
  access: 'write',
  audit: 'Deleted the site',
  input: z.object({}),
  run: (_input, { site }): Promise<void> =>
    transaction(async (tx) => {
      await removeSlices(tx, site);
      await tx.delete(sites).where(eq(sites.id, site.id));
    }),
});
