import { z } from 'zod';
import { listSchedules } from '@/lib/agency/delivery/list-schedules';
import { siteTool } from '../../define-tool';
import { schedule } from './schedule-schema';

export const listSchedulesTool = siteTool({
  name: 'list_schedules',
  title: 'List delivery schedules',
  description:
    'When a site’s briefings and alerts go out by email or Slack, to whom, and when the next is due. For what was actually sent, use list_deliveries.',
  tags: ['delivery'],
  verb: listSchedules,
  input: z.object({}),
  output: z.object({
    schedules: z.array(schedule),
    canSendEmail: z.boolean().describe('False where the operator has not set up email.'),
    planLimit: z.string().nullable().describe('Present where the plan keeps anything from being sent.'),
  }),
  examples: [{ ask: 'Who gets the weekly report?', args: { site_id: '{siteId}' } }],
  async run(_input, { actor, siteId }) {
    const { data, canSendEmail, planLimit } = await listSchedules(actor, { siteId });
    return { schedules: data, canSendEmail, planLimit: planLimit?.message ?? null };
  },
});
