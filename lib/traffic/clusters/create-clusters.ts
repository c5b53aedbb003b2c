import { z } from 'zod';
import { transaction, type Transaction } from '@/db/connection';
import { clusters } from '@/db/schema/clusters';
import type { Site } from '@/db/schema/sites';
import { cleanPatterns } from '@/lib/analysis/pattern-text';
import type { ClusterDefinition } from '@/lib/analysis/report';
import type { List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { clusterInput, MAX_CLUSTERS, type ClusterInput } from './cluster-input';
import { checkNamesDiffer, clusterRoom, lockClusters } from './cluster-limits';
import { definitionColumns } from './list-clusters';
import { loadPatternSite } from './site-patterns';

/** All or none. Every way of adding clusters goes through here, so the limit holds under concurrent requests. */
export async function insertClusters(tx: Transaction, site: Site, added: ClusterInput[]): Promise<ClusterDefinition[]> {
  const existing = await lockClusters(tx, site);
  const { room, refusal } = await clusterRoom(tx, site, existing.length);
  if (added.length > room) throw refusal(added.length);
  checkNamesDiffer([...existing, ...added]);
  if (added.length === 0) return [];
  const known = await loadPatternSite(
    tx,
    site,
    added.flatMap(({ patterns }) => patterns),
  );
  return tx
    .insert(clusters)
    .values(added.map(({ name, patterns }) => ({ siteId: site.id, name, patterns: cleanPatterns(patterns, known) })))
    .returning(definitionColumns);
}

export const createCluster = siteVerb({
  access: 'write',
  audit: ({ name }) => `Added the cluster “${name}”`,
  input: clusterInput,
  run: async (input, { site }): Promise<ClusterDefinition> =>
    (await transaction((tx) => insertClusters(tx, site, [input])))[0]!,
});

export const createClusters = siteVerb({
  access: 'write',
  audit: ({ clusters }) => `Added clusters: ${clusters.map(({ name }) => `“${name}”`).join(', ')}`,
  input: z.object({
    clusters: z
      .array(clusterInput, 'must be a list')
      .min(1, 'needs at least one cluster')
      .max(MAX_CLUSTERS, `may hold at most ${MAX_CLUSTERS} clusters`),
  }),
  run: async (input, { site }): Promise<List<ClusterDefinition>> => ({
    data: await transaction((tx) => insertClusters(tx, site, input.clusters)),
    nextCursor: null,
  }),
});
