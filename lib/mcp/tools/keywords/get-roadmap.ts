import { z } from 'zod';
import { listActions } from '@/lib/traffic/actions/list-actions';
import { everyRow, sliceList } from '@/lib/platform/list';
import { getKeywordRun } from '@/lib/keywords/get-run';
import { siteTool } from '../../define-tool';
import { nextCursor, notes, pagingArguments, period } from '../../schemas';
import { action } from '../actions/action-schema';

const NEXT_SHOWN = 3;

function nextToWrite(
  actions: { kind: string; status: string; title: string; phase: number | null; impact: number | null }[],
): string[] {
  const open = actions
    .filter(({ status }) => status === 'todo' || status === 'in_progress')
    .sort((a, b) => a.phase! - b.phase! || (b.impact ?? 0) - (a.impact ?? 0));
  const kind = open.some((item) => item.kind === 'create') ? 'create' : 'optimise';
  return open
    .filter((item) => item.kind === kind)
    .slice(0, NEXT_SHOWN)
    .map(({ title }) => title);
}

export const getRoadmapTool = siteTool({
  name: 'get_roadmap',
  title: '90-day roadmap',
  description:
    'The 30, 60 and 90-day content plan from the latest keyword analysis: pages to write, improve, merge and link, phase by phase, each with its status, effort and estimated clicks. Use it for "what should I write next?": writeNext is the answer.',
  tags: ['keywords', 'actions'],
  verb: getKeywordRun,
  input: z.object({
    phase: z.literal([30, 60, 90]).optional().describe('Only the stretch that ends on this day.'),
    ...pagingArguments(30, 'items'),
  }),
  output: z.object({
    period: period.nullable().describe('The search data that it rests on.'),
    createdAt: z.string(),
    writeNext: z
      .array(z.string())
      .describe('The next open items to write, in order. With no new page to write, pages to improve.'),
    items: z.array(action.omit({ source: true, guide: true, completedAt: true, annotationId: true })),
    notes,
    nextCursor,
  }),
  examples: [{ ask: 'What is the plan for the next quarter?', args: { site_id: '{siteId}' } }],
  async run({ phase, ...paging }, { actor, siteId }) {
    const run = await getKeywordRun(actor, { siteId, runId: 'latest' });
    const actions = await everyRow((window) => listActions(actor, { siteId, source: 'keywords', ...window }));
    const planned = actions.filter((item) => !phase || item.phase === phase).sort((a, b) => a.phase! - b.phase!);
    const { data, nextCursor } = sliceList(planned, paging);
    return { ...run, writeNext: nextToWrite(actions), items: data, nextCursor };
  },
});
