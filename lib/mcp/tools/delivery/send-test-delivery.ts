import { z } from 'zod';
import { sendTestDelivery, testChannel } from '@/lib/agency/delivery/send-test';
import { siteTool } from '../../define-tool';
import { jobTicket } from '../../schemas';
import { scheduleId } from './schedule-schema';

export const sendTestDeliveryTool = siteTool({
  name: 'send_test_delivery',
  title: 'Send a test briefing',
  description:
    'Sends a schedule’s briefing now, to the user’s own address or to its Slack channel, never to its other recipients. It may spend an AI credit; preview_delivery spends none. Once the job is done, list_deliveries says whether it arrived.',
  tags: ['delivery'],
  verb: sendTestDelivery,
  hints: { destructive: false, idempotent: false },
  openWorld: true,
  input: z.object({ schedule_id: scheduleId, channel: testChannel }),
  output: jobTicket,
  examples: [
    { ask: 'Post a test to Slack.', args: { site_id: '{siteId}', schedule_id: '{scheduleId}', channel: 'slack' } },
  ],
  run: ({ schedule_id, channel }, { actor, siteId }) =>
    sendTestDelivery(actor, { siteId, scheduleId: schedule_id, channel }),
});
