import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { filterIn, type Filter } from '@/lib/analysis/filter';
import type { FilterInput } from './filter-input';
import { findSegment } from './saved-segments';

/**
 * The filter that arguments stand for: a saved segment's, overruled by what is given beside it. A verb that takes its
 * cluster as a scope gives no `cluster` here.
 */
export async function resolveFilter(db: Database, site: Site, input: FilterInput, cluster?: string): Promise<Filter> {
  const saved = input.segment ? (await findSegment(db, site, input.segment)).filter : {};
  return { ...saved, ...filterIn({ ...input, cluster: cluster || undefined }) };
}
