import { eq } from 'drizzle-orm';
import { database, transaction } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { needsNoInvitation } from '@/lib/accounts/users/sign-up';
import { invitationsTo } from '@/lib/accounts/members/accept-invitation';
import { insertWorkspace } from './create-workspace';
import { findMember, type UserActor } from './member-actor';

export type { UserActor };

function ensureWorkspace(userId: string): Promise<UserActor> {
  return transaction(async (tx) => {
    // The lock keeps two first requests from making two workspaces.
    const [user] = await tx.select().from(users).where(eq(users.id, userId)).for('no key update');
    const name = `${user?.name ?? user?.email.split('@')[0]}’s workspace`;
    return (await findMember(tx, userId)) ?? insertWorkspace(tx, userId, name);
  });
}

/** Gives someone who has just signed up a workspace, unless they came to join one. */
export async function welcomeUser(userId: string, email: string): Promise<void> {
  if (needsNoInvitation(email) && (await invitationsTo(email)).length === 0) await ensureWorkspace(userId);
}

/** For the operator: makes the user and their workspace if absent, whatever the rule for signing up. */
export async function ensureAccount(emailAddress: string): Promise<UserActor> {
  const email = emailAddress.trim().toLowerCase();
  const [user] = await database()
    .insert(users)
    .values({ email })
    .onConflictDoUpdate({ target: users.email, set: { email } })
    .returning({ id: users.id });
  return ensureWorkspace(user!.id);
}
