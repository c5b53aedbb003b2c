import { and, desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { imports } from '@/db/schema/imports';
import { loadAllSlices } from '@/lib/data/facts/load-slices';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { toImportView, type ListedImport } from './import-view';
import { pathOnlyImports } from './path-only';
import { scopedTables } from './scope-notes';

/** Newest first. `pending` lists uploads that are being read or are waiting for an answer. */
export const listImports = siteVerb({
  access: 'team',
  input: z.object({ status: z.enum(['done', 'pending']).default('done'), ...listFields() }),
  async run(input, { site }): Promise<List<ListedImport>> {
    const { limit, offset } = listWindow(input);
    const records = await database()
      .select()
      .from(imports)
      .where(and(eq(imports.siteId, site.id), eq(imports.status, input.status)))
      .orderBy(desc(imports.createdAt))
      .limit(limit)
      .offset(offset);
    const pathOnly = await pathOnlyImports(database(), site);
    const slices = records.some(({ summary }) => summary) ? await loadAllSlices(database(), site) : [];
    const listed = records.map(toImportView).map((view) => ({
      ...view,
      tables: scopedTables(site, slices, view.id, view.tables),
      isPathOnly: pathOnly.has(view.id),
    }));
    return toList(listed, input);
  },
});
