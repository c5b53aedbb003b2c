import { z } from 'zod';
import { database, type Database } from '@/db/connection';
import { annotations } from '@/db/schema/annotations';
import type { Site } from '@/db/schema/sites';
import { patternsForSite } from '@/lib/traffic/clusters/site-patterns';
import { patternList } from '@/lib/platform/pattern-input';
import { isoDate, requiredText } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';

export interface Annotation {
  id: string;
  title: string;
  date: string;
  /** The pages that were changed. With none, it only marks the day on charts. */
  patterns: string[];
  /** Who recorded it: a person, or the daily watch. */
  source: 'user' | 'watch';
}

export const annotationColumns = {
  id: annotations.id,
  title: annotations.title,
  date: annotations.date,
  patterns: annotations.patterns,
  source: annotations.source,
};

export const annotationFields = { title: requiredText(200), date: isoDate, patterns: patternList };

export async function insertAnnotation(
  db: Database,
  site: Site,
  { title, date, patterns }: Omit<Annotation, 'id' | 'source'>,
): Promise<Annotation> {
  const [created] = await db
    .insert(annotations)
    .values({ siteId: site.id, title, date, patterns })
    .returning(annotationColumns);
  return created!;
}

export const createAnnotation = siteVerb({
  access: 'write',
  audit: ({ title }) => `Recorded the change “${title}”`,
  input: z.object({ ...annotationFields, patterns: patternList.default([]) }),
  async run(input, { site }): Promise<Annotation> {
    const patterns = await patternsForSite(database(), site, input.patterns);
    return insertAnnotation(database(), site, { ...input, patterns });
  },
});
