import { and, eq, gt, isNull } from 'drizzle-orm';
import { database, transaction } from '@/db/connection';
import { deliveries, deliveryMessages, type Delivery, type Schedule } from '@/db/schema/delivery';
import type { Site } from '@/db/schema/sites';
import { notFound } from '@/lib/platform/errors';
import { findSite } from '@/lib/platform/verb';
import type { JobContext } from '@/lib/platform/queue/job-definition';
import { HOUR_MS } from '@/lib/data/sync/calendar';
import { loadDestinations, schedulesOf, slackDestinations, type Destination } from './destinations';
import { planRefusal } from './list-schedules';
import { prepareDelivery } from './prepare-delivery';
import { addMessages } from './queue-delivery';
import { recordInterrupted, sendMessages, skipPending } from './send-messages';

const SHELF_LIFE_MS = { alert: 72 * HOUR_MS, test: HOUR_MS };

async function findDelivery(jobId: string): Promise<Delivery> {
  const [delivery] = await database().select().from(deliveries).where(eq(deliveries.jobId, jobId));
  if (!delivery) throw notFound('Delivery');
  return delivery;
}

/** Asked on every attempt: the plan, the schedule and the time may all have moved on since the job was queued. */
async function reasonNotToSend(site: Site, delivery: Delivery, [schedule]: Schedule[]): Promise<string | null> {
  const refusal = await planRefusal(site);
  if (refusal) return refusal.message;
  if (!schedule) return 'The schedule was paused or deleted.';
  if (delivery.trigger !== 'schedule') {
    const isLate = Date.now() - delivery.dueAt.getTime() > SHELF_LIFE_MS[delivery.trigger];
    return isLate ? 'No worker ran in time, and it is no longer news.' : null;
  }
  if (!schedule.nextRunAt) return 'The schedule no longer sends briefings.';
  const isTurn = and(eq(deliveries.scheduleId, schedule.id), eq(deliveries.trigger, 'schedule'));
  const later = await database().$count(deliveries, and(isTurn, gt(deliveries.dueAt, delivery.dueAt)));
  return later > 0 || schedule.nextRunAt <= new Date() ? 'A later briefing took its place.' : null;
}

/** A test goes to whoever asked for it, who need not be among the recipients. */
async function destinationsOf(site: Site, delivery: Delivery, schedules: Schedule[]): Promise<Destination[]> {
  if (delivery.trigger !== 'test') return loadDestinations(site, schedules);
  const isEmail = and(eq(deliveryMessages.deliveryId, delivery.id), eq(deliveryMessages.channel, 'email'));
  const asked = await database().select().from(deliveryMessages).where(isEmail);
  return [...asked.map((message) => ({ ...message, refusal: null })), ...slackDestinations(schedules)];
}

async function skip(delivery: Delivery, skipReason: string): Promise<void> {
  await skipPending(delivery, skipReason);
  await database().update(deliveries).set({ skipReason }).where(eq(deliveries.id, delivery.id));
}

async function deliver(job: JobContext, delivery: Delivery): Promise<void> {
  const site = await findSite(job.actor, delivery.siteId);
  const schedules = await schedulesOf(site, delivery);
  await recordInterrupted(delivery);
  const reason = await reasonNotToSend(site, delivery, schedules);
  if (reason) return skip(delivery, reason);
  const destinations = await destinationsOf(site, delivery, schedules);
  if (delivery.digest) return sendMessages(site, delivery, destinations, job.signal);

  const listed = delivery.trigger === 'schedule' ? destinations : [];
  if (destinations.every(({ refusal }) => refusal)) {
    await addMessages(database(), delivery.id, listed);
    return skip(delivery, 'There is nobody to send it to.');
  }
  const { digest, skipReason } = await prepareDelivery(site, schedules[0]!, delivery, job);
  if (!digest) return skip(delivery, skipReason);
  await transaction(async (tx) => {
    const isUnwritten = and(eq(deliveries.id, delivery.id), isNull(deliveries.digest));
    await tx.update(deliveries).set({ digest, snapshotId: digest.snapshotId }).where(isUnwritten);
    await addMessages(tx, delivery.id, listed);
  });
  await job.reportProgress(0.9, 'Sending');
  // Writing takes a while, so everything is checked again.
  return deliver(job, await findDelivery(job.jobId));
}

/** Writes a delivery once and sends it. Safe to run again at any point. */
export async function runDelivery(job: JobContext): Promise<{ deliveryId: string }> {
  const delivery = await findDelivery(job.jobId);
  if (!delivery.skipReason) await deliver(job, delivery);
  return { deliveryId: delivery.id };
}
