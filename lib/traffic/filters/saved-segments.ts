import { and, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction, type Database } from '@/db/connection';
import { savedSegments } from '@/db/schema/saved-segments';
import { sites, type Site } from '@/db/schema/sites';
import { filterIn, isFiltered, type Filter } from '@/lib/analysis/filter';
import { AppError, notFound } from '@/lib/platform/errors';
import { idOf, requiredText } from '@/lib/platform/input';
import type { List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { pagesOfCluster } from '@/lib/traffic/clusters/cluster-pages';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { filterFields } from './filter-input';

export interface SavedSegment {
  id: string;
  name: string;
  filter: Filter;
}

const MAX_SEGMENTS = 100;

const columns = { id: savedSegments.id, name: savedSegments.name, filter: savedSegments.filter };

const filterObject = z
  .strictObject({ ...filterFields, cluster: requiredText(100).optional() })
  .omit({ segment: true })
  .transform((given): Filter => filterIn(given))
  .refine(isFiltered, 'must narrow by something');

/** By its id or its name. */
export async function findSegment(db: Database, site: Site, wanted: string): Promise<SavedSegment> {
  const [found] = await db
    .select(columns)
    .from(savedSegments)
    .where(
      and(eq(savedSegments.siteId, site.id), sql`lower(${wanted}) in (${columns.id}::text, lower(${columns.name}))`),
    );
  if (!found) throw notFound('Segment');
  return found as SavedSegment;
}

export const listSegments = siteVerb({
  access: 'read',
  input: z.object({}),
  async run(_input, { site }): Promise<List<SavedSegment>> {
    const rows = await database()
      .select(columns)
      .from(savedSegments)
      .where(eq(savedSegments.siteId, site.id))
      .orderBy(sql`lower(${savedSegments.name})`);
    return { data: rows as SavedSegment[], nextCursor: null };
  },
});

export const createSegment = siteVerb({
  access: 'write',
  audit: ({ name }) => `Saved the segment “${name}”`,
  input: z.object({ name: requiredText(100), filter: filterObject }),
  run: ({ name, filter }, { site }): Promise<SavedSegment> =>
    transaction(async (tx) => {
      // Writers take turns, so that two cannot pass the limit together.
      await tx.select({ id: sites.id }).from(sites).where(eq(sites.id, site.id)).for('no key update');
      if (filter.cluster) pagesOfCluster([], await loadClusters(tx, site), filter.cluster);
      if ((await tx.$count(savedSegments, eq(savedSegments.siteId, site.id))) >= MAX_SEGMENTS)
        throw new AppError('bad_input', `A site can have at most ${MAX_SEGMENTS} segments.`);
      const [created] = await tx
        .insert(savedSegments)
        .values({ siteId: site.id, name, filter })
        .onConflictDoNothing()
        .returning(columns);
      if (!created) throw new AppError('conflict', `There is already a segment named “${name}”.`);
      return created as SavedSegment;
    }),
});

export const deleteSegment = siteVerb({
  access: 'write',
  input: z.object({ segmentId: z.string() }),
  async run({ segmentId }, { site, auditAs }): Promise<void> {
    const [deleted] = await database()
      .delete(savedSegments)
      .where(and(eq(savedSegments.siteId, site.id), eq(savedSegments.id, idOf('Segment', segmentId))))
      .returning();
    if (!deleted) throw notFound('Segment');
    auditAs(`Deleted the segment “${deleted.name}”`);
  },
});
