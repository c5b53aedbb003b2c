import { createSchedule } from '@/lib/agency/delivery/save-schedule';
import { scheduleFields } from '@/lib/agency/delivery/schedule-input';
import { siteTool } from '../../define-tool';
import { schedule, scheduleArguments, toScheduleInput } from './schedule-schema';

export const createScheduleTool = siteTool({
  name: 'create_schedule',
  title: 'Schedule a briefing',
  description:
    'Sends a site’s briefing daily, weekly or monthly to email addresses, a Slack webhook or both, with P0 alerts unless turned off. Defaults: Monday, the 4th, 08:00, UTC, so ask for the user’s time zone. Recipients see the site’s figures: use only addresses that the user gave.',
  tags: ['delivery'],
  verb: createSchedule,
  hints: { destructive: false, idempotent: false },
  openWorld: true,
  input: scheduleArguments.extend({ cadence: scheduleFields.cadence }),
  output: schedule,
  examples: [
    {
      ask: 'Email the briefing to ann@example.com every Friday at 9, Berlin time.',
      args: {
        site_id: '{siteId}',
        cadence: 'weekly',
        weekday: 5,
        time: '09:00',
        time_zone: 'Europe/Berlin',
        emails: ['ann@example.com'],
      },
    },
  ],
  run: (input, { actor, siteId }) =>
    createSchedule(actor, { siteId, ...toScheduleInput(input), cadence: input.cadence }),
});
