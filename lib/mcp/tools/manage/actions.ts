import { z } from 'zod';
import { createAction } from '@/lib/advice/board/create-action';
import { isoDate } from '@/lib/platform/input';
import { updateAction } from '@/lib/traffic/actions/update-action';
import { siteTool, type Tool } from '../../define-tool';
import { patternsArgument } from '../../schemas';
import { action } from '../actions/action-schema';

const plan = {
  assignee_id: z.string().nullable().optional().describe('A member’s id, from list_members. Null for nobody.'),
  due_date: isoDate.nullable().optional().describe('YYYY-MM-DD. Null for none.'),
};

const addActionTool = siteTool({
  name: 'add_action',
  title: 'Put work on the board',
  description:
    'Adds an action of the user’s own, a finding of the latest briefing or a problem of the latest audit to the board. Give one of title, finding_id and problem_id. A page has one card, so work on a page that has one joins it.',
  tags: ['actions'],
  verb: createAction,
  hints: { destructive: false, idempotent: true },
  input: z.object({
    title: z.string().optional().describe('What to do.'),
    detail: z.string().optional().describe('More about it.'),
    patterns: patternsArgument.optional(),
    finding_id: z.string().optional().describe('An id from get_briefing’s findings.'),
    problem_id: z.string().optional().describe('The id of one of the audit’s problems.'),
    ...plan,
  }),
  output: action,
  examples: [
    { ask: 'Remind me to rewrite the pricing page.', args: { site_id: '{siteId}', title: 'Rewrite the pricing page' } },
  ],
  run: ({ finding_id: findingId, problem_id: problemId, assignee_id, due_date, ...own }, { actor, siteId }) =>
    createAction(actor, { siteId, ...own, findingId, problemId, assigneeId: assignee_id, dueDate: due_date }),
});

const planActionTool = siteTool({
  name: 'plan_action',
  title: 'Assign an action, or set its date',
  description: 'Says who does an action on the board, and by when. Only the arguments given change.',
  tags: ['actions'],
  verb: updateAction,
  hints: { destructive: true, idempotent: true },
  input: z.object({ action_id: z.string().describe('An id from list_actions.'), ...plan }),
  output: action,
  examples: [
    { ask: 'That one is due then.', args: { site_id: '{siteId}', action_id: '{actionId}', due_date: '{end}' } },
  ],
  run: ({ action_id: actionId, assignee_id: assigneeId, due_date: dueDate }, { actor, siteId }) =>
    updateAction(actor, { siteId, actionId, assigneeId, dueDate }),
});

export const boardTools: Tool[] = [addActionTool, planActionTool];
