import { z } from 'zod';
import { deleteSchedule } from '@/lib/agency/delivery/save-schedule';
import { siteTool } from '../../define-tool';
import { scheduleId } from './schedule-schema';

export const deleteScheduleTool = siteTool({
  name: 'delete_schedule',
  title: 'Delete a schedule',
  description:
    'Deletes a schedule with its recipients and webhook. The delivery log stays. To stop it only for a while, pause it with update_schedule.',
  tags: ['delivery'],
  verb: deleteSchedule,
  hints: { destructive: true, idempotent: true },
  input: z.object({ schedule_id: scheduleId }),
  output: z.object({ deleted: z.boolean() }),
  examples: [
    { ask: 'Stop the daily email for good.', args: { site_id: '{siteId}', schedule_id: '{spareScheduleId}' } },
  ],
  async run({ schedule_id }, { actor, siteId }) {
    await deleteSchedule(actor, { siteId, scheduleId: schedule_id });
    return { deleted: true };
  },
});
