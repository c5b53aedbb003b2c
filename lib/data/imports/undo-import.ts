import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { transaction } from '@/db/connection';
import { slices } from '@/db/schema/facts';
import { imports } from '@/db/schema/imports';
import { siteVerb } from '@/lib/platform/verb';
import { removeSlices } from '@/lib/data/facts/remove-slices';
import { forgetRemovedRows } from '@/lib/data/facts/reread-pages';
import { lockImport } from './find-import';

/** Removes all that an import stored, after which what it outranked shows again. A pending one is discarded. */
export const undoImport = siteVerb({
  access: 'write',
  input: z.object({ importId: z.string() }),
  run: ({ importId }, { site, auditAs }): Promise<void> =>
    transaction(async (tx) => {
      const { id, status, files } = await lockImport(tx, site, importId);
      if (status === 'done') {
        await removeSlices(tx, site, eq(slices.importId, id));
        await forgetRemovedRows(tx, site);
      }
      await tx.delete(imports).where(eq(imports.id, id));
      auditAs(`Undid the import of ${files.map(({ name }) => name).join(', ')}`);
    }),
});
