import { and, desc, eq, exists, gt, inArray, sql, type SQL } from 'drizzle-orm';
import { database } from '@/db/connection';
import { deliveries, deliveryMessages, type Delivery, type Schedule } from '@/db/schema/delivery';
import type { Site } from '@/db/schema/sites';
import { JobPause, type JobContext } from '@/lib/platform/queue/job-definition';
import { dateIn, HOUR_MS } from '@/lib/data/sync/calendar';
import { compose, type Composed } from './compose';
import type { Digest } from './digest';
import { nextTurn } from './schedule-time';

const SYNC_PATIENCE_MS = 2 * HOUR_MS;
const SYNC_POLL_MS = HOUR_MS / 6;
/** By then an import counts as stale, too. */
const MONTH_PATIENCE_MS = 15 * 24 * HOUR_MS;
/** Just under a week, so that a weekly schedule says it every time. */
const ATTENTION_GAP_MS = 6.5 * 24 * HOUR_MS;

/** The schedule's newest digest of a kind that reached, or may have reached, somebody. */
async function lastSent(schedule: Schedule, condition: SQL | undefined): Promise<Digest | undefined> {
  const reached = database()
    .select()
    .from(deliveryMessages)
    .where(and(eq(deliveryMessages.deliveryId, deliveries.id), inArray(deliveryMessages.status, ['sent', 'unknown'])));
  const [last] = await database()
    .select({ digest: deliveries.digest })
    .from(deliveries)
    .where(and(eq(deliveries.scheduleId, schedule.id), eq(deliveries.trigger, 'schedule'), exists(reached), condition))
    .orderBy(desc(deliveries.createdAt))
    .limit(1);
  return last?.digest as Digest | undefined;
}

/** Decides what a schedule's turn or test says. It throws a JobPause where waiting would give a better answer. */
export async function prepareDelivery(
  site: Site,
  schedule: Schedule,
  delivery: Delivery,
  job: JobContext,
): Promise<Composed> {
  const { monthlyWindow, timeZone, segment } = schedule;
  const cadence = schedule.cadence === 'never' ? 'weekly' : schedule.cadence;
  if (delivery.trigger === 'test') return compose(site, { cadence, monthlyWindow, segment }, job);

  const last = await lastSent(schedule, sql`${deliveries.digest} ->> 'cadence' = ${cadence}`);
  const dueOn = dateIn(timeZone, delivery.dueAt);
  const draft = await compose(site, { cadence, monthlyWindow, segment, dueOn, sentThrough: last?.period?.end }, job);
  const now = Date.now();
  const waited = now - delivery.createdAt.getTime();
  // After an outage the data is old only because the sync has not had its turn either.
  if (draft.awaitsSync && waited < SYNC_PATIENCE_MS) {
    throw new JobPause('Waiting for the sync with Google.', new Date(now + SYNC_POLL_MS));
  }
  if (draft.awaitsMonth && waited < MONTH_PATIENCE_MS) {
    const tomorrow = nextTurn({ ...schedule, cadence: 'daily' }, new Date(now))!;
    throw new JobPause(`${draft.skipReason} It goes out on the first day that it does.`, tomorrow);
  }
  if (draft.digest?.kind !== 'attention') return draft;
  const lately = await lastSent(schedule, gt(deliveries.createdAt, new Date(now - ATTENTION_GAP_MS)));
  const skipReason = 'The connection still needs attention. Recipients are told at most once a week.';
  return lately?.kind === 'attention' ? { skipReason } : draft;
}
