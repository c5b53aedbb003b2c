import { z } from 'zod';
import { listSnapshots } from '@/lib/traffic/reports/get-snapshot';
import { surfaceName } from '@/lib/analysis/surface-names';
import { siteTool } from '../../define-tool';
import { nextCursor, pageCompared, pagingArguments, period } from '../../schemas';

const snapshot = period.extend({
  id: z.string(),
  createdAt: z.string(),
  from: z.string().optional().describe('Whose figures, where not Google web search and GA4.'),
  totals: pageCompared.omit({ previous: true, change: true }),
});

export const listSnapshotsTool = siteTool({
  name: 'list_snapshots',
  title: 'List past analyses',
  description:
    'The site’s analyses, newest first, with their periods and totals. get_briefing reads any of them by its id.',
  tags: ['briefings'],
  verb: listSnapshots,
  input: z.object(pagingArguments(20, 'analyses')),
  output: z.object({ snapshots: z.array(snapshot), nextCursor }),
  examples: [{ ask: 'Which earlier briefings are there?', args: { site_id: '{siteId}' } }],
  async run(paging, { actor, siteId }) {
    const { data, nextCursor } = await listSnapshots(actor, { siteId, ...paging });
    const snapshots = data.map((row) => ({ ...row, from: row.surfaces?.map(surfaceName).join(', ') }));
    return { snapshots, nextCursor };
  },
});
