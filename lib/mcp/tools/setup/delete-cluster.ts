import { z } from 'zod';
import { deleteCluster } from '@/lib/traffic/clusters/delete-cluster';
import { deleteQueryCluster } from '@/lib/traffic/query-clusters/change-query-clusters';
import { chooseCluster, chooseQueryCluster } from '../../choose';
import { siteTool } from '../../define-tool';
import { cluster, clusterArgument, clusterKindArgument } from '../../schemas';

export const deleteClusterTool = siteTool({
  name: 'delete_cluster',
  title: 'Delete a cluster',
  description:
    'Deletes a cluster. Its pages’ or queries’ data and earlier analyses stay, and save_cluster can bring it back.',
  tags: ['clusters'],
  verb: deleteCluster,
  hints: { destructive: true, idempotent: true },
  input: z.object({ cluster: clusterArgument, kind: clusterKindArgument }),
  output: z.object({ deleted: cluster }),
  examples: [{ ask: 'Remove the products cluster.', args: { site_id: '{siteId}', cluster: '{spareClusterId}' } }],
  async run({ cluster: reference, kind }, { actor, siteId }) {
    if (kind === 'queries') {
      const deleted = await chooseQueryCluster(actor, siteId, reference);
      await deleteQueryCluster(actor, { siteId, queryClusterId: deleted.id });
      return { deleted };
    }
    const deleted = await chooseCluster(actor, siteId, reference);
    await deleteCluster(actor, { siteId, clusterId: deleted.id });
    return { deleted };
  },
});
