import { and, eq, gte, sql } from 'drizzle-orm';
import { database, type Database } from '@/db/connection';
import { creditEntries } from '@/db/schema/billing';
import { formatCount, formatDate, plural } from '@/lib/analysis/format';
import type { AppError } from '@/lib/platform/errors';
import { planLimit } from './limits';
import { sellsPlans, workspacePlan, type Plan } from './plans';

export interface CreditBalance {
  allowance: number;
  /** With what is reserved for work under way. */
  used: number;
  remaining: number;
  resetsOn: string;
}

/** A reservation holds while its job is open. One made for a request, whose process may die unseen, holds 15 minutes. */
export const isHeld = sql<boolean>`(credit_entries.settled_at is null and case
  when credit_entries.job_id is null then credit_entries.created_at > now() - interval '15 minutes'
  else exists (select from jobs where jobs.id = credit_entries.job_id and jobs.status not in ('done', 'failed'))
end)`;

/** What an entry costs now. It is worked out on reading, so a crash leaves nothing to sweep up. */
export const chargedCredits = sql<number>`(credit_entries.unit_cost * case
  when credit_entries.settled_at is not null or ${isHeld} then credit_entries.charged
  else credit_entries.delivered
end)`;

function monthStart(monthsAhead = 0): Date {
  const now = new Date();
  return new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + monthsAhead));
}

export async function balanceOf(db: Database, workspaceId: string, plan: Plan): Promise<CreditBalance> {
  const [sum] = await db
    .select({ used: sql<number>`coalesce(sum(${chargedCredits}), 0)::int` })
    .from(creditEntries)
    .where(and(eq(creditEntries.workspaceId, workspaceId), gte(creditEntries.createdAt, monthStart())));
  const { used } = sum!;
  const resetsOn = monthStart(1).toISOString().slice(0, 10);
  return { allowance: plan.credits, used, remaining: Math.max(0, plan.credits - used), resetsOn };
}

/** This calendar month's credits, in UTC. Null where nothing is metered. */
export async function creditBalance(workspaceId: string, db: Database = database()): Promise<CreditBalance | null> {
  return sellsPlans() ? balanceOf(db, workspaceId, await workspacePlan(db, workspaceId)) : null;
}

/** Null where the workspace can afford `cost`. */
export async function creditRefusal(db: Database, workspaceId: string, cost: number): Promise<AppError | null> {
  if (!sellsPlans()) return null;
  const plan = await workspacePlan(db, workspaceId);
  const { allowance, used, remaining, resetsOn } = await balanceOf(db, workspaceId, plan);
  if (cost <= remaining) return null;
  const left = `this workspace has ${formatCount(remaining)} of its ${formatCount(allowance)} left until ${formatDate(resetsOn)}`;
  return planLimit(plan, 'credits', `This takes ${plural(cost, 'AI credit')}, and ${left}.`, used + cost);
}
