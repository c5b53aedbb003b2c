import { z } from 'zod';
import { scheduleFields as fields } from '@/lib/agency/delivery/schedule-input';

export const scheduleId = z.string().describe('An id from list_schedules.');

export const scheduleArguments = z
  .object({
    cadence: fields.cadence,
    weekday: fields.weekday,
    day_of_month: fields.dayOfMonth,
    monthly_window: fields.monthlyWindow,
    time: fields.time,
    time_zone: fields.timeZone,
    emails: fields.emails,
    slack_webhook_url: fields.slackWebhookUrl,
    segment: fields.segment,
    alerts: fields.alerts,
    paused: fields.isPaused,
  })
  .partial();

/** The arguments under the verbs' names. */
export function toScheduleInput(given: z.output<typeof scheduleArguments>) {
  const { day_of_month, monthly_window, time_zone, slack_webhook_url, paused, ...alike } = given;
  return {
    ...alike,
    dayOfMonth: day_of_month,
    monthlyWindow: monthly_window,
    timeZone: time_zone,
    slackWebhookUrl: slack_webhook_url,
    isPaused: paused,
  };
}

export const schedule = z.object({
  id: z.string(),
  cadence: z.string(),
  weekday: z.number(),
  dayOfMonth: z.number(),
  monthlyWindow: z.string(),
  time: z.string(),
  timeZone: z.string(),
  segment: z.object({ name: z.string() }).nullable(),
  alerts: z.boolean(),
  isPaused: z.boolean(),
  recipients: z.array(z.object({ email: z.string(), status: z.enum(['active', 'unsubscribed', 'noAccess']) })),
  slack: z.enum(['none', 'connected', 'unreadable']),
  nextRunAt: z.string().nullable(),
});
