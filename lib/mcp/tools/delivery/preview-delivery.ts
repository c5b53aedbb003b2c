import { z } from 'zod';
import { previewDelivery, previewFields } from '@/lib/agency/delivery/preview-delivery';
import { siteTool } from '../../define-tool';
import { period } from '../../schemas';

export const previewDeliveryTool = siteTool({
  name: 'preview_delivery',
  title: 'Preview a scheduled briefing',
  description:
    'The text of the daily, weekly or monthly email as it would go out now, or the notice that replaces it when the data is stale. It needs no schedule, and sends and spends nothing.',
  tags: ['delivery'],
  verb: previewDelivery,
  input: z.object({ cadence: previewFields.cadence, monthly_window: previewFields.monthlyWindow }),
  output: z.object({ kind: z.string(), period: period.nullable(), subject: z.string(), text: z.string() }),
  examples: [{ ask: 'What would this week’s email say?', args: { site_id: '{siteId}', cadence: 'weekly' } }],
  async run({ cadence, monthly_window: monthlyWindow }, { actor, siteId }) {
    const { kind, period, email } = await previewDelivery(actor, { siteId, cadence, monthlyWindow });
    return { kind, period, subject: email.subject, text: email.text };
  },
});
