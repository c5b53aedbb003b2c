import { z } from 'zod';
import { statusField } from '@/lib/actions/action';
import { listActions } from '@/lib/actions/list-actions';
import { AppError } from '@/lib/core/errors';
import { siteTool } from '../../define-tool';
import { cursorArgument, nextCursor } from '../../schemas';
import { action } from './action-schema';

export const listActionsTool = siteTool({
  name: 'list_actions',
  title: 'List actions',
  description:
    'The site’s board of things to do, from every feature: open actions, high priority first, each with its effort, impact and id. Use it for "what should I work on?", and to find the id for update_action_status.',
  tags: ['actions'],
  access: 'read',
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
  output: z.object({ actions: z.array(action), nextCursor }),
  examples: [{ ask: 'What should I work on next?', args: { site_id: '{siteId}' } }],
  async run({ status, source, include_guide, per_page: limit, page, cursor }, { actor, siteId }) {
    if (page && cursor) throw new AppError('bad_input', 'Give either page or cursor, not both.');
    const window = { limit, cursor: page ? String((page - 1) * limit) : cursor };
    const filter = { source, status: status === 'all' ? undefined : status };
    const { data, nextCursor } = await listActions(actor, { siteId, ...filter, ...window });
    return { actions: include_guide ? data : data.map(({ guide, ...rest }) => rest), nextCursor };
  },
});
