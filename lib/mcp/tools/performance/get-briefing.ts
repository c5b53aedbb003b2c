import { z } from 'zod';
import { getBriefing } from '@/lib/advice/briefings/get-briefing';
import { siteTool } from '../../define-tool';
import { notes, period, snapshot, snapshotArgument } from '../../schemas';

/** Every figure links to its evidence, and those addresses would be most of the text. */
function withoutLinks(markdown: string): string {
  return markdown.replace(/(?<!\\)\[((?:\\.|[^\\\]])*)\]\(https?:[^\s)]*\)/g, '$1');
}

export const getBriefingTool = siteTool({
  name: 'get_briefing',
  title: 'Read the briefing',
  description:
    'The written briefing from the site’s latest analysis: what changed, red flags, opportunities and what to do, in Markdown. The best first call for "how are we doing?" or a summary for someone else.',
  tags: ['briefings'],
  verb: getBriefing,
  input: z.object({
    snapshot_id: snapshotArgument,
    links: z.boolean().default(false).describe('Link each figure to its evidence in Pagetide. Much longer.'),
  }),
  output: period.extend({
    snapshot,
    writer: z.enum(['claude', 'rules']),
    markdown: z.string(),
    findings: z.array(z.object({ id: z.string(), title: z.string() })),
    notes,
  }),
  examples: [{ ask: 'Give me the latest summary.', args: { site_id: '{siteId}' } }],
  async run({ snapshot_id: snapshotId, links }, { actor, siteId }) {
    const briefing = await getBriefing(actor, { siteId, snapshotId });
    return { ...briefing, markdown: links ? briefing.markdown : withoutLinks(briefing.markdown) };
  },
});
