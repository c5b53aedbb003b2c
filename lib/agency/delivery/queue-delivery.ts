import type { Database, Transaction } from '@/db/connection';
import { deliveries, deliveryMessages, type Delivery } from '@/db/schema/delivery';
import type { Site } from '@/db/schema/sites';
import { enqueueJob, type JobTicket } from '@/lib/platform/queue/enqueue-job';
import type { Destination } from './destinations';

type NewDelivery = Pick<Delivery, 'trigger' | 'dueAt'> &
  Partial<Pick<Delivery, 'scheduleId' | 'digest' | 'snapshotId'>>;

export async function addMessages(db: Database, deliveryId: string, destinations: Destination[]): Promise<void> {
  if (destinations.length === 0) return;
  const rows = destinations.map(({ channel, address, userId, refusal }) => ({
    deliveryId,
    channel,
    address,
    userId,
    status: refusal ? ('skipped' as const) : ('pending' as const),
    reason: refusal,
  }));
  await db.insert(deliveryMessages).values(rows).onConflictDoNothing();
}

/** The log entry and its job are made in the caller's transaction, so neither exists without the other. */
export async function queueDelivery(
  tx: Transaction,
  site: Pick<Site, 'id' | 'workspaceId'>,
  delivery: NewDelivery,
  destinations: Destination[] = [],
): Promise<JobTicket> {
  const ticket = await enqueueJob(
    { kind: 'delivery', workspaceId: site.workspaceId, siteId: site.id, payload: {} },
    tx,
  );
  const [created] = await tx
    .insert(deliveries)
    .values({ ...delivery, ...ticket, siteId: site.id })
    .returning({ id: deliveries.id });
  await addMessages(tx, created!.id, destinations);
  return ticket;
}
