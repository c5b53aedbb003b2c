import { and, eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import { transaction, type Transaction } from '@/db/connection';
import { clientSites, invitations } from '@/db/schema/teams';
import { memberships } from '@/db/schema/workspaces';
import { requireCapability } from '@/lib/accounts/billing/limits';
import { can, outranks, roles } from '@/lib/platform/actor';
import { workspaceVerb } from '@/lib/platform/verb';
import type { UserActor } from '@/lib/accounts/workspaces/member-actor';
import { checkGrant, describeGrant, giveSites, requireRank, roleField, siteIdsField, withArticle } from './grant';
import type { MemberView } from './list-members';
import { isMembership, keepAnOwner, loadMember, lockMembers } from './membership';

/** Otherwise an admin could invite a second address of their own, and come back through it after a demotion. */
async function dropInvitationsAbove(tx: Transaction, sender: UserActor): Promise<void> {
  const beyond = roles.filter((role) => !can(sender, 'admin-account') || outranks(role, sender.role));
  const isTheirs = and(eq(invitations.workspaceId, sender.workspaceId), eq(invitations.invitedBy, sender.userId));
  await tx.delete(invitations).where(and(isTheirs, inArray(invitations.role, beyond)));
}

/** Changes only the fields sent. The member's keys and apps follow with their next request. */
export const updateMember = workspaceVerb({
  access: 'admin-account',
  input: z.object({ memberId: z.string(), role: roleField.optional(), siteIds: siteIdsField.optional() }),
  run: (input, { actor, auditAs }): Promise<Pick<MemberView, 'id' | 'email' | 'role' | 'siteIds'>> =>
    transaction(async (tx) => {
      const admin = await lockMembers(tx, actor, 'admin-account');
      const member = await loadMember(tx, actor.workspaceId, input.memberId);
      const { workspaceId, userId, email } = member;
      const { role = member.role, siteIds = role === 'client' ? member.siteIds : [] } = input;
      requireRank(admin, member.role);
      requireRank(admin, role);
      if (role !== 'owner') await keepAnOwner(tx, member);
      const grant = await checkGrant(tx, admin, role, siteIds);
      const chosen = grant.sites.map(({ id }) => id);
      const gainsSites = chosen.some((id) => !member.siteIds?.includes(id));
      // Taking sites away stays possible after a downgrade.
      if (gainsSites) await requireCapability(workspaceId, 'clientAccess', tx);

      await tx.update(memberships).set({ role }).where(isMembership(member));
      await tx.delete(clientSites).where(and(eq(clientSites.workspaceId, workspaceId), eq(clientSites.userId, userId)));
      await giveSites(tx, member, grant.sites);
      await dropInvitationsAbove(tx, { ...member, role });

      const isSame = role === member.role && !gainsSites && chosen.length === (member.siteIds?.length ?? 0);
      const before = role === member.role ? '' : `, who was ${withArticle(member.role)},`;
      auditAs(!isSame && `Made ${email}${before} ${describeGrant(grant)}`);
      return { id: userId, email, role, siteIds: role === 'client' ? chosen : null };
    }),
});
