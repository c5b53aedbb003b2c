import { asc, eq } from 'drizzle-orm';
import { database, transaction, type Database } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { memberships, workspaces } from '@/db/schema/workspaces';
import type { Actor } from '@/lib/core/actor';

export type UserActor = Extract<Actor, { type: 'user' }>;

async function firstMembership(db: Database, userId: string): Promise<UserActor | undefined> {
  const [membership] = await db
    .select({ workspaceId: memberships.workspaceId, role: memberships.role })
    .from(memberships)
    .where(eq(memberships.userId, userId))
    .orderBy(asc(memberships.createdAt))
    .limit(1);
  return membership && { type: 'user', userId, ...membership };
}

/** The user in their workspace, which is made on first use. */
export async function actorForUser(userId: string): Promise<UserActor> {
  const existing = await firstMembership(database(), userId);
  if (existing) return existing;
  return transaction(async (tx) => {
    // The lock keeps two first requests from making two workspaces.
    const [user] = await tx.select().from(users).where(eq(users.id, userId)).for('update');
    const madeMeanwhile = await firstMembership(tx, userId);
    if (madeMeanwhile) return madeMeanwhile;
    const name = `${user?.name ?? user?.email.split('@')[0]}’s workspace`;
    const [workspace] = await tx.insert(workspaces).values({ name }).returning();
    await tx.insert(memberships).values({ workspaceId: workspace!.id, userId, role: 'owner' });
    return { type: 'user', userId, workspaceId: workspace!.id, role: 'owner' };
  });
}

/** Makes the user and their workspace if absent. */
export async function ensureAccount(emailAddress: string): Promise<UserActor> {
  const email = emailAddress.trim().toLowerCase();
  const [user] = await database()
    .insert(users)
    .values({ email })
    .onConflictDoUpdate({ target: users.email, set: { email } })
    .returning({ id: users.id });
  return actorForUser(user!.id);
}
