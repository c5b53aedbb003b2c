import { z } from 'zod';
import { listDeliveries } from '@/lib/agency/delivery/list-deliveries';
import { siteTool } from '../../define-tool';
import { nextCursor, pagingArguments } from '../../schemas';

const optionalText = z.string().nullable();

const delivery = z.object({
  id: z.string(),
  scheduleId: optionalText,
  trigger: z.enum(['schedule', 'alert', 'test']),
  dueAt: z.string(),
  subject: optionalText,
  status: z.string().describe('unknown: it may have arrived, so it was not sent again.'),
  reason: optionalText,
  messages: z.array(z.object({ channel: z.string(), to: optionalText, status: z.string(), reason: optionalText })),
});

export const listDeliveriesTool = siteTool({
  name: 'list_deliveries',
  title: 'Read the delivery log',
  description:
    'The briefings, alerts and tests that a site sent, newest first, with what happened for each recipient and why any was skipped or failed.',
  tags: ['delivery'],
  verb: listDeliveries,
  input: z.object(pagingArguments(10, 'deliveries')),
  output: z.object({ deliveries: z.array(delivery), nextCursor }),
  examples: [{ ask: 'Did the client get Monday’s report?', args: { site_id: '{siteId}' } }],
  async run(paging, { actor, siteId }) {
    const { data, nextCursor } = await listDeliveries(actor, { siteId, ...paging });
    return { deliveries: data, nextCursor };
  },
});
