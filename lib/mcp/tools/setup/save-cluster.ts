import { z } from 'zod';
import { createCluster } from '@/lib/traffic/clusters/create-clusters';
import { listClusters } from '@/lib/traffic/clusters/list-clusters';
import { updateCluster } from '@/lib/traffic/clusters/update-cluster';
import { createQueryCluster, updateQueryCluster } from '@/lib/traffic/query-clusters/change-query-clusters';
import { listQueryClusters } from '@/lib/traffic/query-clusters/list-query-clusters';
import { chooseCluster, chooseQueryCluster, clusterAmong } from '../../choose';
import { siteTool } from '../../define-tool';
import { cluster, clusterArgument, clusterKindArgument, patternsArgument } from '../../schemas';

const verbsByKind = {
  pages: { choose: chooseCluster, list: listClusters, create: createCluster, update: updateCluster },
  queries: {
    choose: chooseQueryCluster,
    list: listQueryClusters,
    create: createQueryCluster,
    update: updateQueryCluster,
  },
};

export const saveClusterTool = siteTool({
  name: 'save_cluster',
  title: 'Add or change a cluster',
  description:
    'Adds a cluster, a named group of pages chosen by their paths, or of search queries. If the site has one of that name already, its patterns are replaced. To rename a cluster, give it as cluster and its new name as name. Figures follow at once, for all history.',
  tags: ['clusters'],
  verb: updateCluster,
  hints: { destructive: true, idempotent: true },
  input: z.object({
    name: z.string().describe('The cluster’s name.'),
    patterns: patternsArgument
      .optional()
      .describe(
        `${patternsArgument.description} For queries: a phrase that they hold as whole words, [an exact query], or *, ! and re: as for paths. Needed for a new cluster.`,
      ),
    kind: clusterKindArgument,
    cluster: clusterArgument.optional().describe('The cluster to change, by name or id, when renaming it.'),
  }),
  output: cluster.extend({ replaced: cluster.nullable().describe('As it was. Null for a new cluster.') }),
  examples: [
    { ask: 'Track the help pages as a group.', args: { site_id: '{siteId}', name: 'Help', patterns: ['/help/*'] } },
    {
      ask: 'Group the how-to searches.',
      args: { site_id: '{siteId}', kind: 'queries', name: 'How-to', patterns: ['how to'] },
    },
  ],
  async run({ cluster: reference, kind = 'pages', name, patterns }, { actor, siteId }) {
    const { choose, list, create, update } = verbsByKind[kind];
    const old = reference
      ? await choose(actor, siteId, reference)
      : clusterAmong((await list(actor, { siteId })).data, name);
    if (!old) return { ...(await create(actor, { siteId, name, patterns: patterns ?? [] })), replaced: null };
    const change = { clusterId: old.id, queryClusterId: old.id, name: reference ? name : undefined, patterns };
    return { ...(await update(actor, { siteId, ...change })), replaced: old };
  },
});
