import { z } from 'zod';
import { removeCompetitor } from '@/lib/visibility/competitors';
import { workspaceTool } from '../../define-tool';
import * as own from './visibility-schemas';

export const removeDirectCompetitorTool = workspaceTool({
  name: 'remove_direct_competitor',
  title: 'Remove a competitor',
  description:
    'Stops looking for a competitor in new answers. Its past figures are kept, and add_direct_competitor brings it back.',
  tags: own.tags,
  verb: removeCompetitor,
  hints: { destructive: true, idempotent: true },
  input: z.object({
    competitor_id: z.string().describe('An id from list_direct_competitors.'),
    site_id: own.siteCheckArgument,
  }),
  output: z.object({ id: z.string(), removed: z.literal(true) }),
  examples: [{ ask: 'They are no competitor of ours any more.', args: { competitor_id: '{competitorId}' } }],
  async run({ competitor_id: competitorId, site_id }, { actor }) {
    await removeCompetitor(actor, {
      siteId: await own.siteOf(actor, 'Competitor', competitorId, site_id),
      competitorId,
    });
    return { id: competitorId, removed: true as const };
  },
});
