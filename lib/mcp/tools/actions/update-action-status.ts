import { z } from 'zod';
import { statusField } from '@/lib/traffic/actions/action';
import { findActionSite } from '@/lib/traffic/actions/find-action-site';
import { updateAction } from '@/lib/traffic/actions/update-action';
import { workspaceTool } from '../../define-tool';
import { action } from './action-schema';

export const updateActionStatusTool = workspaceTool({
  name: 'update_action_status',
  title: 'Update an action’s status',
  description:
    'Moves an action on the board: start it, complete it, dismiss it or reopen it. Completing one annotates its pages, which starts the measurement of its effect.',
  tags: ['actions'],
  verb: updateAction,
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
