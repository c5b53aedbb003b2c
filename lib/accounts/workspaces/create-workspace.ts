import { eq } from 'drizzle-orm';
import { z } from 'zod';
import { transaction, type Transaction } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { memberships, workspaces } from '@/db/schema/workspaces';
import { mayCreateWorkspace, workspacesOf, type OwnWorkspace } from '@/lib/accounts/users/get-account';
import { personOf, type Person } from '@/lib/accounts/users/person';
import { BILLING_PATH, type PlanLimitDetails } from '@/lib/accounts/billing/limits';
import { plans, sellsPlans, workspacePlan } from '@/lib/accounts/billing/plans';
import { recordChange } from '@/lib/platform/audit';
import { AppError } from '@/lib/platform/errors';
import { parseInput, requiredText } from '@/lib/platform/input';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { workspaceVerb } from '@/lib/platform/verb';
import type { UserActor } from './member-actor';

export const workspaceFields = z.object({ name: requiredText(80) });

// Each free workspace comes with a site and credits, so more of them would stand in for a plan.
const MAX_FREE_WORKSPACES = 2;
const creationRate = { max: 10, seconds: 24 * 3600, description: '10 new workspaces a day' };

export async function insertWorkspace(tx: Transaction, userId: string, name: string): Promise<UserActor> {
  const [workspace] = await tx.insert(workspaces).values({ name }).returning();
  const owner = { workspaceId: workspace!.id, userId, role: 'owner' as const };
  await tx.insert(memberships).values({ ...owner, openedAt: new Date() });
  return { type: 'user', ...owner };
}

async function requireFreeRoom(tx: Transaction, own: OwnWorkspace[]): Promise<void> {
  let free = 0;
  for (const { id, role } of own) if (role === 'owner' && (await workspacePlan(tx, id)).name === 'free') free++;
  if (free < MAX_FREE_WORKSPACES) return;
  const { name, label } = plans[1]!;
  throw new AppError('plan_limit', `You can own ${MAX_FREE_WORKSPACES} free workspaces. Upgrade or delete one first.`, {
    limit: 'workspaces',
    plan: 'free',
    upgrade: { plan: name, label, path: BILLING_PATH },
  } satisfies PlanLimitDetails);
}

/** Makes a workspace and opens it. It takes a person, who may be in no workspace yet. */
export async function startWorkspace({ userId, email }: Person, given: unknown): Promise<OwnWorkspace> {
  const { name } = parseInput(workspaceFields, given);
  const owner = await transaction(async (tx) => {
    await tx.select().from(users).where(eq(users.id, userId)).for('no key update');
    const own = await workspacesOf(tx, userId);
    if (!mayCreateWorkspace(email, own)) {
      throw new AppError('forbidden', 'On this server you join a workspace by invitation, and cannot start one.');
    }
    if (sellsPlans()) await requireFreeRoom(tx, own);
    await spendRateLimit(`workspaces:${userId}`, creationRate, tx);
    return insertWorkspace(tx, userId, name);
  });
  await recordChange(owner, `Created the workspace “${name}”`);
  return { id: owner.workspaceId, name, role: owner.role };
}

export const createWorkspace = workspaceVerb({
  access: 'personal',
  // It is recorded in the new workspace, and is none of this one's business.
  audit: false,
  input: workspaceFields,
  run: async (fields, { actor }): Promise<OwnWorkspace> => startWorkspace(await personOf(actor), fields),
});
