import { asc, eq, lte } from 'drizzle-orm';
import { database, transaction, type Transaction } from '@/db/connection';
import { schedules } from '@/db/schema/delivery';
import { sites } from '@/db/schema/sites';
import { queueDelivery } from './queue-delivery';
import { linkMembers } from './recipients';
import { latestTurn, nextTurn } from './schedule-time';

/** Takes a turn and moves the schedule on in one transaction, under a row lock, so no turn is taken twice. */
async function queueNext(tx: Transaction, now: Date): Promise<boolean> {
  const [due] = await tx
    .select({ schedule: schedules, site: { id: sites.id, workspaceId: sites.workspaceId } })
    .from(schedules)
    .innerJoin(sites, eq(sites.id, schedules.siteId))
    .where(lte(schedules.nextRunAt, now))
    .orderBy(asc(schedules.nextRunAt))
    .limit(1)
    .for('no key update', { of: schedules, skipLocked: true });
  if (!due) return false;
  const { schedule, site } = due;
  await tx
    .update(schedules)
    .set({ nextRunAt: nextTurn(schedule, now) })
    .where(eq(schedules.id, schedule.id));
  // Of all the turns that an outage missed, only the last is taken.
  await queueDelivery(tx, site, {
    trigger: 'schedule',
    scheduleId: schedule.id,
    dueAt: latestTurn(schedule, now) ?? now,
  });
  return true;
}

/** Runs every minute, in any number of workers at once. */
export async function queueDueDeliveries(): Promise<void> {
  await linkMembers(database());
  const now = new Date();
  while (await transaction((tx) => queueNext(tx, now)));
}
