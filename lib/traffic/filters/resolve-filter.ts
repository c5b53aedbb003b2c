import { and, eq } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { savedSegments } from '@/db/schema/saved-segments';
import type { Site } from '@/db/schema/sites';
import { filterIn, type Filter } from '@/lib/analysis/filter';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import type { FilterInput } from './filter-input';

async function savedFilter(db: Database, site: Site, id: string): Promise<Filter> {
  const [saved] = await db
    .select({ filter: savedSegments.filter })
    .from(savedSegments)
    .where(and(eq(savedSegments.siteId, site.id), eq(savedSegments.id, idOf('Segment', id))));
  if (!saved) throw notFound('Segment');
  return saved.filter as Filter;
}

/**
 * The filter that arguments stand for: a saved segment's, overruled by what is given beside it. A verb that takes its
 * cluster as a scope gives no `cluster` here.
 */
export async function resolveFilter(db: Database, site: Site, input: FilterInput, cluster?: string): Promise<Filter> {
  const saved = input.segment ? await savedFilter(db, site, input.segment) : {};
  return { ...saved, ...filterIn({ ...input, cluster: cluster || undefined }) };
}
