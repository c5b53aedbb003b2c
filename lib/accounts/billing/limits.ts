import { and, eq, type SQL } from 'drizzle-orm';
import { database, type Database, type Transaction } from '@/db/connection';
import { sites } from '@/db/schema/sites';
import { memberships } from '@/db/schema/workspaces';
import { plural } from '@/lib/analysis/format';
import { AppError } from '@/lib/platform/errors';
import { lockWorkspace } from './lock';
import { plans, sellsPlans, workspacePlan, type Capability, type Plan } from './plans';

type Limit = 'sites' | 'clustersPerSite' | 'members' | 'credits';

/** The `details` of every 402. */
export interface PlanLimitDetails {
  limit: Limit | Capability | 'workspaces';
  plan: Plan['name'];
  /** The smallest plan that would allow it. Null where there is none, or none is for sale. */
  upgrade: { plan: Plan['name']; label: string; path: string } | null;
}

export const BILLING_PATH = '/workspace/billing';

/** A 402 that offers the smallest larger plan with room for `needed`. */
export function planLimit(plan: Plan, limit: Limit | Capability, message: string, needed = 1): AppError {
  const larger = sellsPlans() ? plans.slice(plans.indexOf(plan) + 1) : [];
  const enough = larger.find((other) => Number(other[limit] ?? Infinity) >= needed);
  const upgrade = enough ? { plan: enough.name, label: enough.label, path: BILLING_PATH } : null;
  return new AppError('plan_limit', message, { limit, plan: plan.name, upgrade } satisfies PlanLimitDetails);
}

const capabilityNames: Record<Capability, string> = {
  scheduledBriefings: 'scheduled briefings',
  shareLinks: 'share links',
  clientAccess: 'client access',
  branding: 'your own branding',
};

/** Null where the plan has the capability. A page passes its `toBody()` to `PlanLimitNotice`. */
export async function capabilityRefusal(
  workspaceId: string,
  capability: Capability,
  db: Database = database(),
): Promise<AppError | null> {
  const plan = await workspacePlan(db, workspaceId);
  if (plan[capability]) return null;
  return planLimit(plan, capability, `The ${plan.label} plan does not include ${capabilityNames[capability]}.`);
}

export async function requireCapability(workspaceId: string, capability: Capability, db?: Database): Promise<void> {
  const refusal = await capabilityRefusal(workspaceId, capability, db);
  if (refusal) throw refusal;
}

/** The sample site is not counted. */
export function countedSites(workspaceId: string): SQL | undefined {
  return and(eq(sites.workspaceId, workspaceId), eq(sites.isSample, false));
}

/** Null where the plan has room for `adding` more sites. */
export async function siteRefusal(db: Database, workspaceId: string, adding = 1): Promise<AppError | null> {
  const plan = await workspacePlan(db, workspaceId);
  const existing = await db.$count(sites, countedSites(workspaceId));
  if (existing + adding <= plan.sites) return null;
  const state = `This workspace has ${existing}${adding > 1 ? `, and you are adding ${adding}` : ''}.`;
  const message = `The ${plan.label} plan allows ${plural(plan.sites, 'site')}. ${state}`;
  return planLimit(plan, 'sites', message, existing + adding);
}

/** Call it in the transaction that inserts the sites. */
export async function requireSiteRoom(tx: Transaction, workspaceId: string, adding = 1): Promise<void> {
  await lockWorkspace(tx, 'sites', workspaceId);
  const refusal = await siteRefusal(tx, workspaceId, adding);
  if (refusal) throw refusal;
}

/** Call it in the transaction that adds a member or an invitation. `countInvited` runs under the same lock. */
export async function requireMemberRoom(
  tx: Transaction,
  workspaceId: string,
  countInvited: () => PromiseLike<number> | number = () => 0,
): Promise<void> {
  await lockWorkspace(tx, 'members', workspaceId);
  const plan = await workspacePlan(tx, workspaceId);
  if (plan.members === null) return;
  const existing = await tx.$count(memberships, eq(memberships.workspaceId, workspaceId));
  const invited = await countInvited();
  if (existing + invited < plan.members) return;
  const state = `This workspace has ${existing}${invited > 0 ? `, and ${plural(invited, 'open invitation')}` : ''}.`;
  const message = `The ${plan.label} plan allows ${plural(plan.members, 'member')}. ${state}`;
  throw planLimit(plan, 'members', message, existing + invited + 1);
}
