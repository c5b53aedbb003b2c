import { and, eq, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { annotations } from '@/db/schema/annotations';
import type { Site } from '@/db/schema/sites';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { patternsForSite } from '@/lib/traffic/clusters/site-patterns';
import { siteVerb } from '@/lib/platform/verb';
import { annotationColumns, annotationFields, type Annotation } from './create-annotation';

function isOwn(site: Site, annotationId: string): SQL | undefined {
  return and(eq(annotations.siteId, site.id), eq(annotations.id, idOf('Annotation', annotationId)));
}

/** Changes only the fields sent. */
export const updateAnnotation = siteVerb({
  access: 'write',
  input: z.object(annotationFields).partial().extend({ annotationId: z.string() }),
  async run({ annotationId, ...change }, { site, auditAs }): Promise<Annotation> {
    const patterns = change.patterns && (await patternsForSite(database(), site, change.patterns));
    const [updated] = await database()
      .update(annotations)
      .set({ siteId: site.id, ...change, patterns })
      .where(isOwn(site, annotationId))
      .returning(annotationColumns);
    if (!updated) throw notFound('Annotation');
    auditAs(`Edited the recorded change “${updated.title}”`);
    return updated;
  },
});

export const deleteAnnotation = siteVerb({
  access: 'write',
  input: z.object({ annotationId: z.string() }),
  async run({ annotationId }, { site, auditAs }): Promise<void> {
    const [deleted] = await database().delete(annotations).where(isOwn(site, annotationId)).returning();
    if (!deleted) throw notFound('Annotation');
    auditAs(`Deleted the recorded change “${deleted.title}”`);
  },
});
