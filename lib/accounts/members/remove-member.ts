import { z } from 'zod';
import { transaction, type Transaction } from '@/db/connection';
import { memberships } from '@/db/schema/workspaces';
import { workspaceVerb } from '@/lib/platform/verb';
import type { UserActor } from '@/lib/accounts/workspaces/member-actor';
import { requireRank, withArticle } from './grant';
import { isMembership, keepAnOwner, loadMember, lockMembers } from './membership';

/** Their keys, connected apps and open invitations hang on the membership, and go with it. */
async function endMembership(tx: Transaction, member: UserActor): Promise<void> {
  await keepAnOwner(tx, member);
  await tx.delete(memberships).where(isMembership(member));
}

export const removeMember = workspaceVerb({
  access: 'admin-account',
  input: z.object({ memberId: z.string() }),
  run: ({ memberId }, { actor, auditAs }): Promise<void> =>
    transaction(async (tx) => {
      const admin = await lockMembers(tx, actor, 'admin-account');
      const member = await loadMember(tx, actor.workspaceId, memberId);
      requireRank(admin, member.role);
      await endMembership(tx, member);
      auditAs(`Removed ${member.email}, who was ${withArticle(member.role)}`);
    }),
});

export const leaveWorkspace = workspaceVerb({
  access: 'personal',
  audit: 'Left the workspace',
  input: z.object({}),
  run: (_input, { actor }): Promise<void> =>
    transaction(async (tx) => endMembership(tx, await lockMembers(tx, actor, 'personal'))),
});
