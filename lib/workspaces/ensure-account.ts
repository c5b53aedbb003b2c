import { eq } from 'drizzle-orm';
import { database, transaction } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { memberships, workspaces } from '@/db/schema/workspaces';
import { findMember, type UserActor } from './member-actor';

export type { UserActor };

/** The user in their workspace, which is made on first use. */
export async function actorForUser(userId: string): Promise<UserActor> {
  const existing = await findMember(database(), userId);
  if (existing) return existing;
  return transaction(async (tx) => {
    // The lock keeps two first requests from making two workspaces.
    const [user] = await tx.select().from(users).where(eq(users.id, userId)).for('update');
    const madeMeanwhile = await findMember(tx, userId);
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
