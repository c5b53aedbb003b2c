import { z } from 'zod';
import { suggestClusters } from '@/lib/traffic/clusters/suggest-clusters';
import { siteTool } from '../../define-tool';
import { cluster, figure, period } from '../../schemas';

export const suggestClustersTool = siteTool({
  name: 'suggest_clusters',
  title: 'Suggest clusters',
  description:
    'Proposes clusters from the site’s real pages. It may spend AI credits, and stores none: keep the good ones with save_cluster.',
  tags: ['clusters'],
  verb: suggestClusters,
  hints: { destructive: false, idempotent: false },
  openWorld: true,
  input: z.object({}),
  output: z.object({
    period,
    suggestions: z.array(
      cluster.omit({ id: true }).extend({ pages: z.number(), share: figure.describe('Of the site’s traffic.') }),
    ),
    explanation: z.string(),
    room: z.number().describe('How many more clusters the plan allows.'),
  }),
  examples: [{ ask: 'How should I group this site’s pages?', args: { site_id: '{siteId}' } }],
  run: (_input, { actor, siteId }) => suggestClusters(actor, { siteId }),
});
