import { updateSchedule } from '@/lib/agency/delivery/save-schedule';
import { siteTool } from '../../define-tool';
import { schedule, scheduleArguments, scheduleId, toScheduleInput } from './schedule-schema';

export const updateScheduleTool = siteTool({
  name: 'update_schedule',
  title: 'Change or pause a schedule',
  description:
    'Changes only the arguments given. emails replaces the whole list, so to add one, send those from list_schedules too. Use only addresses that the user gave.',
  tags: ['delivery'],
  verb: updateSchedule,
  hints: { destructive: true, idempotent: true },
  openWorld: true,
  input: scheduleArguments.extend({ schedule_id: scheduleId }),
  output: schedule,
  examples: [
    { ask: 'Send it at 7:30 instead.', args: { site_id: '{siteId}', schedule_id: '{scheduleId}', time: '07:30' } },
  ],
  run: ({ schedule_id, ...change }, { actor, siteId }) =>
    updateSchedule(actor, { siteId, scheduleId: schedule_id, ...toScheduleInput(change) }),
});
