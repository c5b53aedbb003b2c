import { z } from 'zod';
import { createCluster } from '@/lib/traffic/clusters/create-clusters';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { updateCluster } from '@/lib/traffic/clusters/update-cluster';
import { chooseCluster, clusterAmong } from '../../choose';
import { siteTool } from '../../define-tool';
import { cluster, clusterArgument, patternsArgument } from '../../schemas';

export const saveClusterTool = siteTool({
  name: 'save_cluster',
  title: 'Add or change a cluster',
  description:
    'Adds a cluster, a named group of pages chosen by their paths. If the site has one of that name already, its patterns are replaced. To rename a cluster, give it as cluster and its new name as name. Figures follow at once, for all history.',
  tags: ['clusters'],
  verb: updateCluster,
  hints: { destructive: true, idempotent: true },
  input: z.object({
    name: z.string().describe('The cluster’s name.'),
    patterns: patternsArgument.optional().describe(`${patternsArgument.description} Needed for a new cluster.`),
    cluster: clusterArgument.optional().describe('The cluster to change, by name or id, when renaming it.'),
  }),
  output: cluster.extend({ replaced: cluster.nullable().describe('As it was. Null for a new cluster.') }),
  examples: [
    { ask: 'Track the help pages as a group.', args: { site_id: '{siteId}', name: 'Help', patterns: ['/help/*'] } },
  ],
  async run({ cluster: reference, name, patterns }, { actor, siteId }) {
    const old = reference
      ? await chooseCluster(actor, siteId, reference)
      : clusterAmong((await listClusters(actor, { siteId })).data, name);
    if (!old) return { ...(await createCluster(actor, { siteId, name, patterns: patterns ?? [] })), replaced: null };
    const change = { clusterId: old.id, name: reference ? name : undefined, patterns };
    return { ...(await updateCluster(actor, { siteId, ...change })), replaced: old };
  },
});
