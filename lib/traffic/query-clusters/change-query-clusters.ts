import { and, eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction, type Transaction } from '@/db/connection';
import { queryClusters } from '@/db/schema/query-clusters';
import type { Site } from '@/db/schema/sites';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import type { ClusterInput } from '@/lib/traffic/clusters/cluster-input';
import { checkNamesDiffer, clusterRoom } from '@/lib/traffic/clusters/cluster-limits';
import { definitionColumns, loadQueryClusters } from './list-query-clusters';
import { queryClusterInput } from './query-cluster-input';

/** They stay as they are until the transaction ends, so counting and then inserting is safe. */
export async function lockQueryClusters(tx: Transaction, site: Site): Promise<ClusterDefinition[]> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext('pagetide:query-clusters'), ${site.key})`);
  return loadQueryClusters(tx, site);
}

/** All or none. A site may have as many query clusters as page clusters, and the two are counted apart. */
export async function insertQueryClusters(
  tx: Transaction,
  site: Site,
  added: ClusterInput[],
): Promise<ClusterDefinition[]> {
  if (added.length === 0) return [];
  const existing = await lockQueryClusters(tx, site);
  const { room, refusal } = await clusterRoom(tx, site, existing.length, 'query cluster');
  if (added.length > room) throw refusal(added.length);
  checkNamesDiffer([...existing, ...added]);
  return tx
    .insert(queryClusters)
    .values(added.map(({ name, patterns }) => ({ siteId: site.id, name, patterns })))
    .returning(definitionColumns);
}

export async function insertQueryCluster(tx: Transaction, site: Site, added: ClusterInput): Promise<ClusterDefinition> {
  return (await insertQueryClusters(tx, site, [added]))[0]!;
}

export const createQueryCluster = siteVerb({
  access: 'write',
  audit: ({ name }) => `Added the query cluster “${name}”`,
  input: queryClusterInput,
  run: (input, { site }): Promise<ClusterDefinition> => transaction((tx) => insertQueryCluster(tx, site, input)),
});

/** Changes only the fields sent. */
export const updateQueryCluster = siteVerb({
  access: 'write',
  input: queryClusterInput.partial().extend({ queryClusterId: z.string() }),
  run: ({ queryClusterId, name, patterns }, { site, auditAs }): Promise<ClusterDefinition> =>
    transaction(async (tx) => {
      const existing = await lockQueryClusters(tx, site);
      const cluster = existing.find(({ id }) => id === queryClusterId);
      if (!cluster) throw notFound('Query cluster');
      const fields = { name: name ?? cluster.name, patterns: patterns ?? cluster.patterns };
      checkNamesDiffer([...existing.filter((other) => other !== cluster), fields]);
      await tx.update(queryClusters).set(fields).where(eq(queryClusters.id, cluster.id));
      const renamed = fields.name === cluster.name ? '' : `, now “${fields.name}”`;
      auditAs(`Changed the query cluster “${cluster.name}”${renamed}`);
      return { id: cluster.id, ...fields };
    }),
});

export const deleteQueryCluster = siteVerb({
  access: 'write',
  input: z.object({ queryClusterId: z.string() }),
  async run({ queryClusterId }, { site, auditAs }): Promise<void> {
    const [deleted] = await database()
      .delete(queryClusters)
      .where(and(eq(queryClusters.siteId, site.id), eq(queryClusters.id, idOf('Query cluster', queryClusterId))))
      .returning();
    if (!deleted) throw notFound('Query cluster');
    auditAs(`Deleted the query cluster “${deleted.name}”`);
  },
});
