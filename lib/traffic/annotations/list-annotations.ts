import { desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import { annotations } from '@/db/schema/annotations';
import type { Site } from '@/db/schema/sites';
import type { Lift } from '@/lib/traffic/pure/lift';
import { addressed, compilePatterns } from '@/lib/analysis/patterns';
import { dayNumber } from '@/lib/analysis/periods';
import type { Slice } from '@/lib/analysis/slices';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { annotationColumns, type Annotation } from './create-annotation';
import { measureLift, type WeekSums } from './measure-lift';

export type MeasuredAnnotation = Annotation & { lift: Lift | null };

/** The watch sees an edit on its next run, and a person may not remember the very day. */
const SAME_CHANGE_DAYS = 3;

function describes(written: Annotation, seen: Annotation, siteHost: string): boolean {
  if (seen.patterns.length === 0 || Math.abs(dayNumber(written.date) - dayNumber(seen.date)) > SAME_CHANGE_DAYS)
    return false;
  const covers = compilePatterns(written.patterns);
  return seen.patterns.every((pattern) => covers(addressed(pattern, siteHost)));
}

/** Newest first. An edit that the watch saw gives way to a person's own record of it. */
export async function loadAnnotations(db: Database, site: Site): Promise<Annotation[]> {
  const all = await db
    .select(annotationColumns)
    .from(annotations)
    .where(eq(annotations.siteId, site.id))
    .orderBy(desc(annotations.date), desc(annotations.createdAt));
  const written = all.filter(({ source }) => source === 'user');
  return all.filter((each) => each.source === 'user' || !written.some((own) => describes(own, each, site.host)));
}

export async function withLifts(
  db: Database,
  site: Site,
  slices: Slice[],
  wanted: Annotation[],
  all: Annotation[],
): Promise<MeasuredAnnotation[]> {
  const measured: MeasuredAnnotation[] = [];
  const weekSums: WeekSums = new Map();
  for (const annotation of wanted)
    measured.push({ ...annotation, lift: await measureLift(db, site, slices, annotation, all, weekSums) });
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
