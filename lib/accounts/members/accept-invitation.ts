import { and, desc, eq, type SQL } from 'drizzle-orm';
import { database, transaction, type Transaction } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { invitations, invitationSites } from '@/db/schema/teams';
import { memberships, workspaces } from '@/db/schema/workspaces';
import { requireCapability, requireMemberRoom } from '@/lib/accounts/billing/limits';
import { lockWorkspace } from '@/lib/accounts/billing/lock';
import type { Role } from '@/lib/platform/actor';
import { recordChange } from '@/lib/platform/audit';
import { AppError } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { hashToken } from '@/lib/platform/token';
import type { Person } from '@/lib/accounts/users/person';
import { giveSites, withArticle } from './grant';
import { isOpen } from './invitations';

// These take a person, not an actor: whoever is invited may be in no workspace yet.

export interface ReceivedInvitation {
  id: string;
  email: string;
  role: Role;
  workspace: string;
  sender: string;
}

function openInvitations(condition: SQL): Promise<ReceivedInvitation[]> {
  const { id, email, role } = invitations;
  return database()
    .select({ id, email, role, workspace: workspaces.name, sender: users.email })
    .from(invitations)
    .innerJoin(workspaces, eq(workspaces.id, invitations.workspaceId))
    .innerJoin(users, eq(users.id, invitations.invitedBy))
    .where(and(condition, isOpen))
    .orderBy(desc(invitations.createdAt));
}

export function invitationsTo(email: string): Promise<ReceivedInvitation[]> {
  return openInvitations(eq(invitations.email, email));
}

/** Null once it has expired, or been accepted, revoked or replaced. */
export async function invitationByToken(token: string): Promise<ReceivedInvitation | null> {
  return (await openInvitations(eq(invitations.tokenHash, hashToken(token))))[0] ?? null;
}

/** Uses the invitation up. The address that the person signed in with is what entitles them to it. */
async function takeInvitation(tx: Transaction, { email }: Person, invitationId: string) {
  const isTheirs = and(eq(invitations.id, idOf('Invitation', invitationId)), eq(invitations.email, email), isOpen);
  const [found] = await tx.select().from(invitations).where(isTheirs);
  if (found) await lockWorkspace(tx, 'members', found.workspaceId);
  const sites = await tx
    .select({ id: invitationSites.siteId })
    .from(invitationSites)
    .where(eq(invitationSites.invitationId, invitationId));
  const [taken] = await tx.delete(invitations).where(isTheirs).returning();
  if (!taken) throw new AppError('not_found', 'This invitation has expired or been withdrawn. Ask for a new one.');
  return { ...taken, sites };
}

/** The plan may have shrunk since the invitation was sent. Its details are not the newcomer's to see. */
async function requireRoom(tx: Transaction, workspaceId: string, role: Role): Promise<void> {
  try {
    if (role === 'client') await requireCapability(workspaceId, 'clientAccess', tx);
    await requireMemberRoom(tx, workspaceId);
  } catch (error) {
    if (!(error instanceof AppError)) throw error;
    throw new AppError('plan_limit', 'The workspace has no room for you at the moment. Tell whoever invited you.');
  }
}

export async function acceptInvitation(person: Person, invitationId: string): Promise<void> {
  const member = await transaction(async (tx) => {
    const { workspaceId, role, sites } = await takeInvitation(tx, person, invitationId);
    await requireRoom(tx, workspaceId, role);
    const joined = { workspaceId, userId: person.userId, role };
    await tx.insert(memberships).values({ ...joined, openedAt: new Date() });
    await giveSites(tx, joined, sites);
    return joined;
  });
  await recordChange({ type: 'user', ...member }, `Joined as ${withArticle(member.role)}`);
}

export async function declineInvitation(person: Person, invitationId: string): Promise<void> {
  const { workspaceId, role } = await transaction((tx) => takeInvitation(tx, person, invitationId));
  await recordChange({ type: 'user', workspaceId, userId: person.userId, role }, 'Declined an invitation');
}
