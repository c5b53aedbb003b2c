import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { transaction, type Transaction } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { invitations, invitationSites } from '@/db/schema/teams';
import { memberships, workspaces } from '@/db/schema/workspaces';
import { emailAddress } from '@/lib/accounts/sign-in/email-address';
import { requireCapability, requireMemberRoom } from '@/lib/accounts/billing/limits';
import { publicUrl } from '@/lib/platform/settings';
import { AppError } from '@/lib/platform/errors';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { hashToken, newToken } from '@/lib/platform/token';
import { workspaceVerb } from '@/lib/platform/verb';
import type { UserActor } from '@/lib/accounts/workspaces/member-actor';
import { checkGrant, describeGrant, requireRank, roleField, siteIdsField } from './grant';
import { emailInvitation, INVITATION_DAYS, type EmailOutcome } from './invitation-email';
import { isOpen, toInvitationView, type InvitationView } from './invitations';
import { lockMembers, type Member } from './membership';

export interface SentInvitation extends InvitationView {
  /** Shown once. It admits only someone who is signed in with the invited address. */
  link: string;
  emailed: EmailOutcome;
}

// Each invitation is an email to an address of the sender's choosing.
const senderRate = { max: 250, seconds: 24 * 3600, description: '250 invitations a day' };
const addressRate = { max: 5, seconds: 3600, description: '5 invitations an hour to one address' };

/** Inviting an address again replaces its invitation, so the earlier link stops working. */
async function makeRoomFor(tx: Transaction, admin: Member, email: string): Promise<void> {
  const { workspaceId } = admin;
  const [member] = await tx
    .select({ id: users.id })
    .from(memberships)
    .innerJoin(users, eq(users.id, memberships.userId))
    .where(and(eq(memberships.workspaceId, workspaceId), eq(users.email, email)));
  if (member) throw new AppError('bad_input', `${email} is already in this workspace. Change their role instead.`);
  const isOwn = eq(invitations.workspaceId, workspaceId);
  const [earlier] = await tx
    .delete(invitations)
    .where(and(isOwn, eq(invitations.email, email)))
    .returning();
  if (earlier) requireRank(admin, earlier.role);
  await requireMemberRoom(tx, workspaceId, () => tx.$count(invitations, and(isOwn, isOpen)));
}

export const invite = workspaceVerb({
  access: 'admin-account',
  input: z.object({ email: emailAddress, role: roleField, siteIds: siteIdsField.optional() }),
  async run({ email, role, siteIds }, { actor, auditAs }): Promise<SentInvitation> {
    const { workspaceId, userId } = actor as UserActor;
    const token = newToken();
    const { view, ...facts } = await transaction(async (tx) => {
      const admin = await lockMembers(tx, actor, 'admin-account');
      requireRank(admin, role);
      if (role === 'client') await requireCapability(workspaceId, 'clientAccess', tx);
      const grant = await checkGrant(tx, admin, role, siteIds);
      await makeRoomFor(tx, admin, email);
      await spendRateLimit(`invitations:${userId}`, senderRate, tx);
      await spendRateLimit(`invitations:${workspaceId}:${email}`, addressRate, tx);

      const expiresAt = new Date(Date.now() + INVITATION_DAYS * 24 * 3600_000);
      const [created] = await tx
        .insert(invitations)
        .values({ workspaceId, email, role, tokenHash: hashToken(token), invitedBy: userId, expiresAt })
        .returning();
      const chosen = grant.sites.map(({ id }) => id);
      if (chosen.length > 0) {
        await tx.insert(invitationSites).values(chosen.map((siteId) => ({ invitationId: created!.id, siteId })));
      }
      const [workspace] = await tx.select().from(workspaces).where(eq(workspaces.id, workspaceId));
      return { view: toInvitationView(created!, chosen), grant, sender: admin.email, workspace: workspace!.name };
    });
    auditAs(`Invited ${email} as ${describeGrant(facts.grant)}`);
    const link = `${publicUrl()}/invite/${token}`;
    return { ...view, link, emailed: await emailInvitation({ ...facts, to: email, link }) };
  },
});
