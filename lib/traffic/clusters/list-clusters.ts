import { asc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database, type Database } from '@/db/connection';
import { clusters } from '@/db/schema/clusters';
import type { Site } from '@/db/schema/sites';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { oncePerPage } from '@/lib/platform/once-per-page';
import { siteVerb } from '@/lib/platform/verb';
import { MAX_CLUSTERS } from './cluster-input';

export const definitionColumns = { id: clusters.id, name: clusters.name, patterns: clusters.patterns };

export const loadClusters = oncePerPage(async (db: Database, site: Site): Promise<ClusterDefinition[]> =>
  db.select(definitionColumns).from(clusters).where(eq(clusters.siteId, site.id)).orderBy(asc(clusters.sequence)),
);

export const listClusters = siteVerb({
  access: 'read',
  input: z.object(listFields(MAX_CLUSTERS)),
  run: async (input, { site }): Promise<List<ClusterDefinition>> =>
    sliceList(await loadClusters(database(), site), input),
});
