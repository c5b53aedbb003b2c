import { and, eq, notInArray } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction, type Transaction } from '@/db/connection';
import { scheduleRecipients, schedules, type Schedule } from '@/db/schema/delivery';
import { sites } from '@/db/schema/sites';
import { requireCapability } from '@/lib/accounts/billing/limits';
import { AppError, notFound } from '@/lib/platform/errors';
import { siteVerb } from '@/lib/platform/verb';
import { findSegment } from '@/lib/traffic/filters/saved-segments';
import { findSchedule, isOwnSchedule, toScheduleView, type ScheduleView } from './list-schedules';
import { linkMembers } from './recipients';
import { MAX_SCHEDULES, newScheduleFields, scheduleFields } from './schedule-input';
import { nextTurn, type Timing } from './schedule-time';
import { sealWebhook } from './webhook';

const timingFields = ['cadence', 'weekday', 'dayOfMonth', 'time', 'timeZone', 'isPaused'] as const;

const firstTurn = (schedule: Timing & { isPaused: boolean }): Date | null =>
  schedule.isPaused ? null : nextTurn(schedule, new Date());

/** An address that stays keeps its row, so saving the form does not let a removed member back in. */
async function setRecipients(tx: Transaction, schedule: Schedule, emails: string[]): Promise<void> {
  if (schedule.cadence === 'never' && !schedule.alerts) {
    throw new AppError('bad_input', 'With neither briefings nor alerts, this schedule would send nothing.');
  }
  if (emails.length === 0 && !schedule.sealedSlackUrl && !schedule.isPaused) {
    throw new AppError('bad_input', 'Give at least one email address or a Slack webhook.');
  }
  const own = eq(scheduleRecipients.scheduleId, schedule.id);
  await tx.delete(scheduleRecipients).where(and(own, notInArray(scheduleRecipients.email, emails)));
  if (emails.length === 0) return;
  const rows = emails.map((email) => ({ scheduleId: schedule.id, email }));
  await tx.insert(scheduleRecipients).values(rows).onConflictDoNothing();
  await linkMembers(tx, schedule.id);
}

export const createSchedule = siteVerb({
  access: 'write',
  audit: ({ cadence }) => (cadence === 'never' ? 'Set up alerts' : `Scheduled a ${cadence} briefing`),
  input: z.object(newScheduleFields),
  async run({ emails, slackWebhookUrl, segment: wanted, ...fields }, { site }): Promise<ScheduleView> {
    await requireCapability(site.workspaceId, 'scheduledBriefings');
    const created = await transaction(async (tx) => {
      await tx.select({ id: sites.id }).from(sites).where(eq(sites.id, site.id)).for('no key update');
      if ((await tx.$count(schedules, eq(schedules.siteId, site.id))) >= MAX_SCHEDULES) {
        throw new AppError('bad_input', `A site can have at most ${MAX_SCHEDULES} schedules.`);
      }
      const sealedSlackUrl = sealWebhook(site.id, slackWebhookUrl);
      const segment = wanted ? await findSegment(tx, site, wanted) : null;
      const [schedule] = await tx
        .insert(schedules)
        .values({ ...fields, siteId: site.id, segment, sealedSlackUrl, nextRunAt: firstTurn(fields) })
        .returning();
      await setRecipients(tx, schedule!, emails);
      return schedule!;
    });
    return toScheduleView(site, created);
  },
});

/** Changes only the fields sent. */
export const updateSchedule = siteVerb({
  access: 'write',
  audit: ({ isPaused }) => (isPaused ? 'Paused a delivery schedule' : 'Changed a delivery schedule'),
  input: z.object(scheduleFields).partial().extend({ scheduleId: z.string() }),
  async run({ scheduleId, emails, slackWebhookUrl, segment, ...given }, { site }): Promise<ScheduleView> {
    const updated = await transaction(async (tx) => {
      const before = await findSchedule(tx, site, scheduleId);
      // Stopping a schedule must stay possible after a downgrade.
      if (!given.isPaused) await requireCapability(site.workspaceId, 'scheduledBriefings', tx);
      const change = Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined));
      const after: Schedule = { ...before, ...change };
      if (slackWebhookUrl !== undefined) after.sealedSlackUrl = sealWebhook(site.id, slackWebhookUrl);
      if (segment !== undefined && segment !== before.segment?.id)
        after.segment = segment ? await findSegment(tx, site, segment) : null;
      // Otherwise an edit just after the hour would lose a turn that is due and not yet queued.
      if (timingFields.some((field) => after[field] !== before[field])) after.nextRunAt = firstTurn(after);
      await tx.update(schedules).set(after).where(eq(schedules.id, after.id));
      const kept = await tx.select().from(scheduleRecipients).where(eq(scheduleRecipients.scheduleId, after.id));
      await setRecipients(tx, after, emails ?? kept.map(({ email }) => email));
      return after;
    });
    return toScheduleView(site, updated);
  },
});

export const deleteSchedule = siteVerb({
  access: 'write',
  audit: 'Deleted a delivery schedule',
  input: z.object({ scheduleId: z.string() }),
  async run({ scheduleId }, { site }): Promise<void> {
    const deleted = await database().delete(schedules).where(isOwnSchedule(site, scheduleId));
    if (deleted.rowCount === 0) throw notFound('Schedule');
  },
});
