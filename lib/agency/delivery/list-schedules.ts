import { and, asc, eq, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { database, type Database } from '@/db/connection';
import { schedules, type Schedule } from '@/db/schema/delivery';
import type { Site } from '@/db/schema/sites';
import { capabilityRefusal } from '@/lib/accounts/billing/limits';
import { pausedRefusal } from '@/lib/accounts/billing/paused-sites';
import { notFound, type AppError, type ErrorBody } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import type { List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { canSendMail } from '@/lib/services/mail';
import { loadRecipients, type Recipient } from './recipients';
import { webhookOf } from './webhook';

export interface ScheduleView extends Omit<Schedule, 'siteId' | 'sealedSlackUrl' | 'nextRunAt' | 'createdAt'> {
  recipients: Recipient[];
  /** `unreadable`: the webhook was stored under another PAGETIDE_SECRET, and must be entered again. */
  slack: 'none' | 'connected' | 'unreadable';
  /** Null while paused, and for a schedule of alerts only. */
  nextRunAt: string | null;
}

export interface ScheduleList extends List<ScheduleView> {
  /** False until the operator sets SMTP_URL. */
  canSendEmail: boolean;
  /** Present where the plan keeps anything from being sent. */
  planLimit: ErrorBody | null;
}

/** Null unless the plan has no scheduled briefings, or no room for this site. */
export async function planRefusal(site: Site): Promise<AppError | null> {
  return (await capabilityRefusal(site.workspaceId, 'scheduledBriefings')) ?? pausedRefusal(site);
}

export function isOwnSchedule(site: Site, scheduleId: string): SQL | undefined {
  return and(eq(schedules.siteId, site.id), eq(schedules.id, idOf('Schedule', scheduleId)));
}

/** In a transaction, the row stays locked. */
export async function findSchedule(db: Database, site: Site, scheduleId: string): Promise<Schedule> {
  const [schedule] = await db.select().from(schedules).where(isOwnSchedule(site, scheduleId)).for('no key update');
  if (!schedule) throw notFound('Schedule');
  return schedule;
}

export function loadSchedules(site: Site): Promise<Schedule[]> {
  return database().select().from(schedules).where(eq(schedules.siteId, site.id)).orderBy(asc(schedules.createdAt));
}

export async function toScheduleView(site: Site, schedule: Schedule): Promise<ScheduleView> {
  const { siteId, sealedSlackUrl, nextRunAt, createdAt, ...settings } = schedule;
  return {
    ...settings,
    recipients: (await loadRecipients(site, [schedule.id])).map(({ email, status }) => ({ email, status })),
    slack: !sealedSlackUrl ? 'none' : webhookOf(schedule) ? 'connected' : 'unreadable',
    nextRunAt: nextRunAt?.toISOString() ?? null,
  };
}

export const listSchedules = siteVerb({
  access: 'team',
  input: z.object({}),
  async run(_input, { site }): Promise<ScheduleList> {
    return {
      data: await Promise.all((await loadSchedules(site)).map((schedule) => toScheduleView(site, schedule))),
      nextCursor: null,
      canSendEmail: canSendMail(),
      planLimit: (await planRefusal(site))?.toBody() ?? null,
    };
  },
});
