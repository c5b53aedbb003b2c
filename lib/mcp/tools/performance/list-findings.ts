import { z } from 'zod';
import { sectionTitles, type Section } from '@/lib/advice/pure/findings/finding';
import { getBriefing } from '@/lib/advice/briefings/get-briefing';
import { sliceList } from '@/lib/platform/list';
import { siteTool } from '../../define-tool';
import { nextCursor, notes, pagingArguments, period, snapshot, snapshotArgument } from '../../schemas';

const finding = z.object({
  id: z.string(),
  section: z.string(),
  priority: z.string().nullable().describe('P0 (most urgent) to P2, for red flags.'),
  title: z.string(),
  summary: z.string(),
  action: z.string().nullable(),
  ...period.shape,
  url: z.string().describe('Its evidence in Pagetide.'),
});

export const listFindingsTool = siteTool({
  name: 'list_findings',
  title: 'List findings',
  description:
    'The separate findings behind the briefing, most important first within each section, each with its facts, a suggested action and a link to the evidence. Use it for one section alone, such as the red flags.',
  tags: ['briefings'],
  verb: getBriefing,
  input: z.object({
    section: z
      .enum(Object.keys(sectionTitles) as Section[])
      .optional()
      .describe('Only this section. results says whether annotated changes worked.'),
    snapshot_id: snapshotArgument,
    ...pagingArguments(20, 'findings'),
  }),
  output: period.extend({ snapshot, findings: z.array(finding), notes, nextCursor }),
  examples: [{ ask: 'Are there any red flags?', args: { site_id: '{siteId}', section: 'redFlags' } }],
  async run({ section, snapshot_id: snapshotId, ...paging }, { actor, siteId }) {
    const briefing = await getBriefing(actor, { siteId, snapshotId });
    const { data, nextCursor } = sliceList(
      briefing.findings.filter((found) => !section || found.section === section),
      paging,
    );
    return { ...briefing, findings: data, nextCursor };
  },
});
