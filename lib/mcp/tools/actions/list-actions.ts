import { z } from 'zod';
import { statusField } from '@/lib/traffic/actions/action';
import { listActions } from '@/lib/traffic/actions/list-actions';
import { AppError } from '@/lib/platform/errors';
import { everyRow } from '@/lib/platform/list';
import { siteTool, type SiteContext } from '../../define-tool';
import { cursorArgument, nextCursor, notes } from '../../schemas';
import { action } from './action-schema';

/** A misspelt source would otherwise read as nothing left to do. */
async function sourceNotes(source: string, { actor, siteId }: SiteContext): Promise<z.input<typeof notes> | undefined> {
  const all = await everyRow((window) => listActions(actor, { siteId, ...window }));
  const sources = [...new Set(all.map((found) => found.source))];
  if (sources.length === 0 || sources.includes(source)) return undefined;
  return [{ code: 'no_such_source', message: `No action has this source. The site’s are: ${sources.join(', ')}.` }];
}

export const listActionsTool = siteTool({
  name: 'list_actions',
  title: 'List actions',
  description:
    'The site’s board of things to do, from every feature: open actions, high priority first, each with its effort, impact and id. Use it for "what should I work on?", and to find the id for update_action_status.',
  tags: ['actions'],
  verb: listActions,
  input: z.object({
    status: z
      .enum(['open', ...statusField.options, 'all'])
      .default('open')
      .describe('open is todo and in_progress.'),
    source: z.string().optional().describe('Only those that one feature proposed, such as keywords or visibility.'),
    include_guide: z.boolean().default(false).describe('Add each action’s step-by-step guide, where it has one.'),
    per_page: z.int().min(1).max(50).default(20).describe('How many actions to return.'),
    page: z.int().min(1).max(100_000).optional().describe('From 1. Or give cursor.'),
    cursor: cursorArgument,
  }),
  output: z.object({ actions: z.array(action), notes: notes.optional(), nextCursor }),
  examples: [{ ask: 'What should I work on next?', args: { site_id: '{siteId}' } }],
  async run({ status, source, include_guide, per_page: limit, page, cursor }, context) {
    const { actor, siteId } = context;
    if (page && cursor) throw new AppError('bad_input', 'Give either page or cursor, not both.');
    const window = { limit, cursor: page ? String((page - 1) * limit) : cursor };
    const filter = { source, status: status === 'all' ? undefined : status };
    const { data, nextCursor } = await listActions(actor, { siteId, ...filter, ...window });
    const actions = include_guide ? data : data.map(({ guide, ...rest }) => rest);
    const caveats = source && data.length === 0 && (await sourceNotes(source, context));
    return { actions, ...(caveats && { notes: caveats }), nextCursor };
  },
});
