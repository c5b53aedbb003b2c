import { asc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database, type Database } from '@/db/connection';
import { memberships, workspaces } from '@/db/schema/workspaces';
import type { Role } from '@/lib/platform/actor';
import { workspaceVerb } from '@/lib/platform/verb';
import { invitationsTo, type ReceivedInvitation } from '@/lib/accounts/members/accept-invitation';
import { personOf, type Person } from './person';
import { needsNoInvitation } from './sign-up';

export interface OwnWorkspace {
  id: string;
  name: string;
  role: Role;
}

export interface AccountView {
  email: string;
  workspaces: OwnWorkspace[];
  invitations: ReceivedInvitation[];
  mayCreateWorkspace: boolean;
}

export function workspacesOf(db: Database, userId: string): Promise<OwnWorkspace[]> {
  return db
    .select({ id: workspaces.id, name: workspaces.name, role: memberships.role })
    .from(memberships)
    .innerJoin(workspaces, eq(workspaces.id, memberships.workspaceId))
    .where(eq(memberships.userId, userId))
    .orderBy(asc(memberships.createdAt));
}

/** Where sign-up is restricted, a guest with a workspace of their own could invite anyone in. */
export function mayCreateWorkspace(email: string, own: OwnWorkspace[]): boolean {
  return needsNoInvitation(email) || own.some(({ role }) => role === 'owner');
}

export async function describeAccount({ userId, email }: Person): Promise<AccountView> {
  const [own, invitations] = await Promise.all([workspacesOf(database(), userId), invitationsTo(email)]);
  return { email, workspaces: own, invitations, mayCreateWorkspace: mayCreateWorkspace(email, own) };
}

export const getAccount = workspaceVerb({
  access: 'personal',
  audit: false,
  input: z.object({}),
  run: async (_input, { actor }): Promise<AccountView> => describeAccount(await personOf(actor)),
});
