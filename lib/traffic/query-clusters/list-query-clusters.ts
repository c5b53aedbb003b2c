import { asc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database, type Database } from '@/db/connection';
import { queryClusters } from '@/db/schema/query-clusters';
import type { Site } from '@/db/schema/sites';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { MAX_CLUSTERS } from '@/lib/traffic/clusters/cluster-input';

export const definitionColumns = { id: queryClusters.id, name: queryClusters.name, patterns: queryClusters.patterns };

export async function loadQueryClusters(db: Database, site: Site): Promise<ClusterDefinition[]> {
  return db
    .select(definitionColumns)
    .from(queryClusters)
    .where(eq(queryClusters.siteId, site.id))
    .orderBy(asc(queryClusters.sequence));
}

export const listQueryClusters = siteVerb({
  access: 'read',
  input: z.object(listFields(MAX_CLUSTERS)),
  run: async (input, { site }): Promise<List<ClusterDefinition>> =>
    sliceList(await loadQueryClusters(database(), site), input),
});
