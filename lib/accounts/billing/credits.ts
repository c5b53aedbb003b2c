import { randomUUID } from 'node:crypto';
import { and, eq, sql } from 'drizzle-orm';
import type { PgUpdateSetSource } from 'drizzle-orm/pg-core';
import { database, transaction, type Database, type Transaction } from '@/db/connection';
import { creditEntries } from '@/db/schema/billing';
import { chargedCredits, creditRefusal } from './credit-balance';
import { costOf, type CreditAction } from './credit-costs';
import { lockWorkspace } from './lock';
import { sellsPlans } from './plans';

export { creditBalance } from './credit-balance';

export interface Charge {
  workspaceId: string;
  siteId?: string | null;
  action: CreditAction;
  /** For a batch, which is reserved as a whole. */
  quantity?: number;
  /** Always give it for a job's work: a retry then finds its reservation, and a failed job returns it. */
  jobId?: string;
  /** Tells apart several charges for the same action in one job. */
  part?: string;
}

export interface Reservation {
  /** Null where nothing is metered. */
  entryId: string | null;
}

/** Throws the 402 that reserving would, and reserves nothing. For refusing work before it is queued. */
export async function checkCredits(workspaceId: string, action: CreditAction, quantity = 1): Promise<void> {
  const refusal = await creditRefusal(database(), workspaceId, costOf(action, quantity));
  if (refusal) throw refusal;
}

/**
 * Sets the whole cost aside, or throws a 402 and takes nothing. A verb may reserve in the transaction that queues its
 * job; the job then calls this with the same charge and gets the same reservation.
 */
export async function reserveCredits(charge: Charge, tx?: Transaction): Promise<Reservation> {
  if (!sellsPlans()) return { entryId: null };
  if (!tx) return transaction((own) => reserveCredits(charge, own));
  const { workspaceId, siteId, action, jobId, quantity = 1, part = '' } = charge;
  const key = jobId ? `${jobId}:${action}:${part}` : randomUUID();
  await lockWorkspace(tx, 'credits', workspaceId);
  const [earlier] = await tx
    .select({ entryId: creditEntries.id, credits: chargedCredits })
    .from(creditEntries)
    .where(and(eq(creditEntries.workspaceId, workspaceId), eq(creditEntries.key, key)));
  if (earlier?.credits) return { entryId: earlier.entryId };

  const refusal = await creditRefusal(tx, workspaceId, costOf(action, quantity));
  if (refusal) throw refusal;
  const held = { quantity, charged: quantity, unitCost: costOf(action), settledAt: null, createdAt: new Date() };
  const [entry] = await tx
    .insert(creditEntries)
    .values({ workspaceId, siteId, jobId, action, key, ...held })
    .onConflictDoUpdate({ target: [creditEntries.workspaceId, creditEntries.key], set: held })
    .returning({ entryId: creditEntries.id });
  return entry!;
}

async function change(
  db: Database,
  { entryId }: Reservation,
  fields: PgUpdateSetSource<typeof creditEntries>,
): Promise<void> {
  if (entryId) await db.update(creditEntries).set(fields).where(eq(creditEntries.id, entryId));
}

const upToReserved = (count: number) => sql`least(${count}, ${creditEntries.quantity})`;

/** Notes how many of a batch have their results stored so far. Those stay charged if the job later dies. */
export function recordDelivered(reservation: Reservation, count: number, db: Database = database()): Promise<void> {
  return change(db, reservation, { delivered: sql`greatest(${creditEntries.delivered}, ${upToReserved(count)})` });
}

/**
 * Charges for `delivered` of a batch and returns the rest. Without a count it charges all, and a job that goes on to
 * fail still returns it.
 */
export function settleCredits(reservation: Reservation, delivered?: number, db: Database = database()): Promise<void> {
  const counts =
    delivered === undefined ? {} : { charged: upToReserved(delivered), delivered: upToReserved(delivered) };
  return change(db, reservation, { ...counts, settledAt: new Date() });
}

const returned = () => ({ charged: sql`${creditEntries.delivered}`, settledAt: new Date() });

/** Returns all but what was recorded as delivered. */
export function refundCredits(reservation: Reservation, db: Database = database()): Promise<void> {
  return change(db, reservation, returned());
}

/** The queue calls this when a job fails for good. */
export async function refundJobCredits(db: Database, jobId: string): Promise<void> {
  await db.update(creditEntries).set(returned()).where(eq(creditEntries.jobId, jobId));
}
