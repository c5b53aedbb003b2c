import { z } from 'zod';
import { copyClusters } from '@/lib/traffic/clusters/copy-clusters';
import { chooseSite } from '../../choose';
import { siteTool } from '../../define-tool';
import { cluster } from '../../schemas';

const copied = z.object({ added: z.array(cluster), skipped: z.array(z.string()) });

export const copyClustersTool = siteTool({
  name: 'copy_clusters',
  title: 'Copy clusters from another site',
  description:
    'Adds another site’s clusters and query clusters to this one. A cluster whose name this site already has is skipped, and nothing is overwritten.',
  tags: ['clusters', 'agency'],
  verb: copyClusters,
  wholeWorkspace: true,
  hints: { destructive: false, idempotent: true },
  input: z.object({ from_site_id: z.string().max(2000).describe('The site to copy from: its id, name or domain.') }),
  output: copied.extend({ queryClusters: copied }),
  examples: [
    { ask: 'Set the new shop up like the old one.', args: { site_id: '{emptySiteId}', from_site_id: '{siteId}' } },
  ],
  run: async ({ from_site_id: from }, { actor, siteId }) =>
    copyClusters(actor, { siteId, fromSiteId: (await chooseSite(actor, from)).id }),
});
