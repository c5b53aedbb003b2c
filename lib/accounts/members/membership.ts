import { and, eq, ne, type SQL } from 'drizzle-orm';
import type { Database, Transaction } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { memberships } from '@/db/schema/workspaces';
import { lockWorkspace } from '@/lib/accounts/billing/lock';
import { authorize, type Access, type Actor } from '@/lib/platform/actor';
import { AppError, notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { findMember, type UserActor } from '@/lib/accounts/workspaces/member-actor';

export type Member = UserActor & { email: string };

export function isMembership({ workspaceId, userId }: UserActor): SQL | undefined {
  return and(eq(memberships.workspaceId, workspaceId), eq(memberships.userId, userId));
}

export async function loadMember(db: Database, workspaceId: string, userId: string): Promise<Member> {
  const member = await findMember(db, idOf('Member', userId).toLowerCase(), eq(memberships.workspaceId, workspaceId));
  if (!member) throw notFound('Member');
  const [user] = await db.select({ email: users.email }).from(users).where(eq(users.id, member.userId));
  return { ...member, email: user!.email };
}

/** Makes changes to a workspace's people take turns. The actor is read again, as the turn before may have demoted them. */
export async function lockMembers(tx: Transaction, actor: Actor, access: Access): Promise<Member> {
  await lockWorkspace(tx, 'members', actor.workspaceId);
  const current = await loadMember(tx, actor.workspaceId, (actor as UserActor).userId);
  authorize(current, access);
  return current;
}

export async function isLastOwner(db: Database, { workspaceId, userId, role }: UserActor): Promise<boolean> {
  const isOwner = and(eq(memberships.workspaceId, workspaceId), eq(memberships.role, 'owner'));
  return role === 'owner' && (await db.$count(memberships, and(isOwner, ne(memberships.userId, userId)))) === 0;
}

/** Call it under `lockMembers`, before a member goes or loses their role. */
export async function keepAnOwner(tx: Transaction, member: UserActor): Promise<void> {
  if (!(await isLastOwner(tx, member))) return;
  throw new AppError('last_owner', 'A workspace needs an owner. Make someone else an owner first, or delete it.');
}
