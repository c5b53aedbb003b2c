import { z } from 'zod';
import { deleteCluster } from '@/lib/traffic/clusters/delete-cluster';
import { chooseCluster } from '../../choose';
import { siteTool } from '../../define-tool';
import { cluster, clusterArgument } from '../../schemas';

export const deleteClusterTool = siteTool({
  name: 'delete_cluster',
  title: 'Delete a cluster',
  description: 'Deletes a cluster. Its pages’ data and earlier analyses stay, and save_cluster can bring it back.',
  tags: ['clusters'],
  verb: deleteCluster,
  hints: { destructive: true, idempotent: true },
  input: z.object({ cluster: clusterArgument }),
  output: z.object({ deleted: cluster }),
  examples: [{ ask: 'Remove the products cluster.', args: { site_id: '{siteId}', cluster: '{spareClusterId}' } }],
  async run({ cluster: reference }, { actor, siteId }) {
    const deleted = await chooseCluster(actor, siteId, reference);
    await deleteCluster(actor, { siteId, clusterId: deleted.id });
    return { deleted };
  },
});
