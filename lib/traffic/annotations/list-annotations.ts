import { desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import { annotations } from '@/db/schema/annotations';
import type { Site } from '@/db/schema/sites';
import type { Lift } from '@/lib/traffic/pure/lift';
import type { Slice } from '@/lib/analysis/slices';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { annotationColumns, type Annotation } from './create-annotation';
import { measureLift } from './measure-lift';

export type MeasuredAnnotation = Annotation & { lift: Lift | null };

/** Newest first. */
export function loadAnnotations(db: Database, site: Site): Promise<Annotation[]> {
  return db
    .select(annotationColumns)
    .from(annotations)
    .where(eq(annotations.siteId, site.id))
    .orderBy(desc(annotations.date), desc(annotations.createdAt));
}

export async function withLifts(
  db: Database,
  site: Site,
  slices: Slice[],
  wanted: Annotation[],
  all: Annotation[],
): Promise<MeasuredAnnotation[]> {
  const measured: MeasuredAnnotation[] = [];
  for (const annotation of wanted)
    measured.push({ ...annotation, lift: await measureLift(db, site, slices, annotation, all) });
  return measured;
}

export const listAnnotations = siteVerb({
  access: 'read',
  input: z.object(listFields(50)),
  run: heavy('annotations', (input, { site }): Promise<List<MeasuredAnnotation>> =>
    consistentRead(async (db) => {
      const all = await loadAnnotations(db, site);
      const { data, nextCursor } = sliceList(all, input);
      return { data: await withLifts(db, site, await loadSlices(db, site), data, all), nextCursor };
    }),
  ),
});
