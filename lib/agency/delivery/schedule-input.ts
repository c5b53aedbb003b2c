import { z } from 'zod';
import { emailAddress } from '@/lib/accounts/sign-in/email-address';
import { text } from '@/lib/platform/input';
import { isWebhookUrl } from '@/lib/services/slack';
import { isTimeZone } from '@/lib/data/sync/calendar';

export const MAX_SCHEDULES = 10;
const MAX_RECIPIENTS = 25;

const recipient = z
  .string('must be an email address')
  .refine((given) => emailAddress.safeParse(given).success, {
    error: ({ input }) => `“${String(input).slice(0, 60)}” is not an email address`,
  })
  .trim()
  .toLowerCase();

const wholeNumber = (max: number, message: string): z.ZodInt => z.int(message).min(1, message).max(max, message);

export const scheduleFields = {
  cadence: z
    .enum(['daily', 'weekly', 'monthly', 'never'], 'must be daily, weekly, monthly or never')
    .describe('How often a briefing goes out. With never, only alerts do.'),
  weekday: wholeNumber(7, 'must be from 1 (Monday) to 7 (Sunday)').describe('For weekly: 1 is Monday, 7 is Sunday.'),
  dayOfMonth: wholeNumber(31, 'must be from 1 to 31').describe('For monthly. A shorter month uses its last day.'),
  monthlyWindow: z
    .enum(['lastMonth', 'last28Days'], 'must be lastMonth or last28Days')
    .describe('For monthly: the calendar month before, or the last 28 complete days.'),
  time: z
    .string('must be a time such as 08:00')
    .regex(/^([01]\d|2[0-3]):[0-5]\d$/, 'must be a 24-hour time such as 08:00')
    .describe('The local time, as HH:MM.'),
  timeZone: text(64)
    .refine(isTimeZone, 'must be a time zone such as Europe/Berlin')
    .describe('An IANA name, such as Europe/Berlin.'),
  emails: z
    .array(recipient, 'must be a list of email addresses')
    .max(MAX_RECIPIENTS, `must hold at most ${MAX_RECIPIENTS} addresses`)
    .describe('Every recipient. Each gets an email of their own.'),
  slackWebhookUrl: text(2000)
    .refine(isWebhookUrl, 'must be an address like https://hooks.slack.com/services/…')
    .nullable()
    .describe('A Slack incoming webhook, or null for none. It is stored encrypted and never given back.'),
  segment: text(100)
    .nullable()
    .describe('A saved segment’s id or name, or null for all traffic. It narrows briefings, not alerts.'),
  alerts: z
    .boolean('must be true or false')
    .describe('Also send an alert when an analysis or the watch finds a new P0 event.'),
  isPaused: z.boolean('must be true or false').describe('While paused, neither briefings nor alerts go out.'),
};

export const newScheduleFields = {
  ...scheduleFields,
  weekday: scheduleFields.weekday.default(1),
  // By the 4th, Google has usually finished the month before.
  dayOfMonth: scheduleFields.dayOfMonth.default(4),
  monthlyWindow: scheduleFields.monthlyWindow.default('lastMonth'),
  time: scheduleFields.time.default('08:00'),
  timeZone: scheduleFields.timeZone.default('UTC'),
  emails: scheduleFields.emails.default([]),
  slackWebhookUrl: scheduleFields.slackWebhookUrl.default(null),
  segment: scheduleFields.segment.default(null),
  alerts: scheduleFields.alerts.default(true),
  isPaused: scheduleFields.isPaused.default(false),
};
