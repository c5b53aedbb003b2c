import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { clusters } from '@/db/schema/clusters';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';

export const deleteCluster = siteVerb({
  access: 'write',
  input: z.object({ clusterId: z.string() }),
  async run({ clusterId }, { site, auditAs }): Promise<void> {
    const [deleted] = await database()
      .delete(clusters)
      .where(and(eq(clusters.siteId, site.id), eq(clusters.id, idOf('Cluster', clusterId))))
      .returning();
    if (!deleted) throw notFound('Cluster');
    auditAs(`Deleted the cluster “${deleted.name}”`);
  },
});
