import { and, desc, eq, gt, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction } from '@/db/connection';
import { invitations, invitationSites } from '@/db/schema/teams';
import type { Role } from '@/lib/platform/actor';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { workspaceVerb } from '@/lib/platform/verb';
import { requireRank } from './grant';
import { lockMembers } from './membership';

export interface InvitationView {
  id: string;
  email: string;
  role: Role;
  /** Null for those who will see every site. */
  siteIds: string[] | null;
  expiresAt: string;
  isExpired: boolean;
}

export const isOpen = gt(invitations.expiresAt, sql`now()`);

export function toInvitationView(invitation: typeof invitations.$inferSelect, siteIds: string[]): InvitationView {
  const { id, email, role, expiresAt } = invitation;
  return {
    id,
    email,
    role,
    siteIds: role === 'client' ? siteIds : null,
    expiresAt: expiresAt.toISOString(),
    isExpired: expiresAt <= new Date(),
  };
}

/** Newest first. Expired ones stay a while, so that they can be sent again. */
export const listInvitations = workspaceVerb({
  access: 'admin-read',
  input: z.object(listFields()),
  async run(input, { actor }): Promise<List<InvitationView>> {
    const { limit, offset } = listWindow(input);
    const rows = await database()
      .select()
      .from(invitations)
      .where(eq(invitations.workspaceId, actor.workspaceId))
      .orderBy(desc(invitations.createdAt))
      .limit(limit)
      .offset(offset);
    const ids = rows.map(({ id }) => id);
    const chosen = await database().select().from(invitationSites).where(inArray(invitationSites.invitationId, ids));
    const byInvitation = Map.groupBy(chosen, ({ invitationId }) => invitationId);
    const views = rows.map((row) => toInvitationView(row, byInvitation.get(row.id)?.map(({ siteId }) => siteId) ?? []));
    return toList(views, input);
  },
});

export const revokeInvitation = workspaceVerb({
  access: 'admin-account',
  input: z.object({ invitationId: z.string() }),
  run: ({ invitationId }, { actor, auditAs }): Promise<void> =>
    transaction(async (tx) => {
      const admin = await lockMembers(tx, actor, 'admin-account');
      const [revoked] = await tx
        .delete(invitations)
        .where(
          and(eq(invitations.id, idOf('Invitation', invitationId)), eq(invitations.workspaceId, actor.workspaceId)),
        )
        .returning();
      if (!revoked) throw notFound('Invitation');
      requireRank(admin, revoked.role);
      auditAs(`Revoked the invitation of ${revoked.email}`);
    }),
});
