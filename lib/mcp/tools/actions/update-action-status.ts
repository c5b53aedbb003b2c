import { z } from 'zod';
import { statusField } from '@/lib/actions/action';
import { findActionSite } from '@/lib/actions/find-action-site';
import { updateAction } from '@/lib/actions/update-action';
import { workspaceTool } from '../../define-tool';
import { action } from './action-schema';

export const updateActionStatusTool = workspaceTool({
  name: 'update_action_status',
  title: 'Update an action’s status',
  description:
    'Moves an action on the board: start it, complete it, dismiss it or reopen it. Completing one annotates its pages, which starts the measurement of its effect.',
  tags: ['actions'],
  access: updateAction.access,
  hints: { destructive: false, idempotent: true },
  input: z.object({
    action_id: z.string().describe('An id from list_actions.'),
    status: statusField.describe('The new status.'),
  }),
  output: action,
  examples: [{ ask: 'I have started on that one.', args: { action_id: '{actionId}', status: 'in_progress' } }],
  async run({ action_id: actionId, status }, { actor }) {
    return updateAction(actor, { ...(await findActionSite(actor, { actionId })), actionId, status });
  },
});
