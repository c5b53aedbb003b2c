import { z } from 'zod';
import { addCompetitor } from '@/lib/visibility/competitors';
import { optionalSite, siteTool } from '../../define-tool';
import * as own from './visibility-schemas';

export const addDirectCompetitorTool = siteTool({
  name: 'add_direct_competitor',
  title: 'Add a competitor',
  description:
    'Tracks a competitor in assistants’ answers. Stored answers are read again, so it has a history at once.',
  tags: own.tags,
  verb: addCompetitor,
  hints: { destructive: false, idempotent: true },
  site: optionalSite,
  input: z.object({
    website: z.string().max(2000).describe('Its address or domain.'),
    name: z.string().max(100).optional().describe('As answers would write it. Derived from the website unless given.'),
  }),
  output: own.competitor,
  examples: [{ ask: 'Track Fellgate as a competitor.', args: { site_id: '{siteId}', website: 'fellgate.example' } }],
  run: (competitor, { actor, siteId }) => addCompetitor(actor, { siteId, ...competitor }),
});
