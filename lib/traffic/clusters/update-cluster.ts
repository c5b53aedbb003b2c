import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { transaction } from '@/db/connection';
import { clusters } from '@/db/schema/clusters';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { notFound } from '@/lib/platform/errors';
import { siteVerb } from '@/lib/platform/verb';
import { clusterInput } from './cluster-input';
import { checkNamesDiffer, lockClusters } from './cluster-limits';
import { patternsForSite } from './site-patterns';

/** Changes only the fields sent. */
export const updateCluster = siteVerb({
  access: 'write',
  input: clusterInput.partial().extend({ clusterId: z.string() }),
  run: ({ clusterId, ...change }, { site, auditAs }): Promise<ClusterDefinition> =>
    transaction(async (tx) => {
      const existing = await lockClusters(tx, site);
      const cluster = existing.find(({ id }) => id === clusterId);
      if (!cluster) throw notFound('Cluster');
      const patterns = change.patterns ? await patternsForSite(tx, site, change.patterns) : cluster.patterns;
      const fields = { name: change.name ?? cluster.name, patterns };
      checkNamesDiffer([...existing.filter((other) => other !== cluster), fields]);
      await tx.update(clusters).set(fields).where(eq(clusters.id, cluster.id));
      const renamed = fields.name === cluster.name ? '' : `, now “${fields.name}”`;
      auditAs(`Changed the cluster “${cluster.name}”${renamed}: ${fields.patterns.join(', ')}`);
      return { id: cluster.id, ...fields };
    }),
});
