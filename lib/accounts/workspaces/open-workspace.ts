import { eq, inArray } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { sites } from '@/db/schema/sites';
import { memberships } from '@/db/schema/workspaces';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { workspaceVerb } from '@/lib/platform/verb';
import { isMembership } from '@/lib/accounts/members/membership';
import { actorForMember, findMember, type UserActor } from './member-actor';

const SITE_IN_PATH = /\/sites\/([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\b/i;

export function siteInPath(path: string): string | undefined {
  return SITE_IN_PATH.exec(path.split('?')[0]!)?.[1]?.toLowerCase();
}

/**
 * The user in the workspace that they opened last, or null if they are in none. A path that names a site of another
 * of their workspaces means that one, so that a link in an email works wherever they were.
 */
export async function actorAtPath(userId: string, path: string): Promise<UserActor | null> {
  const db = database();
  const siteId = siteInPath(path);
  if (siteId) {
    const holder = db.select({ id: sites.workspaceId }).from(sites).where(eq(sites.id, siteId));
    const member = await findMember(db, userId, inArray(memberships.workspaceId, holder));
    if (member && (member.siteIds?.includes(siteId) ?? true)) return member;
  }
  return findMember(db, userId);
}

/** Makes the actor's workspace the one that their pages show. */
export async function keepOpen(member: UserActor): Promise<void> {
  if ((await findMember(database(), member.userId))?.workspaceId === member.workspaceId) return;
  await database().update(memberships).set({ openedAt: new Date() }).where(isMembership(member));
}

export const switchWorkspace = workspaceVerb({
  access: 'personal',
  audit: false,
  input: z.object({ workspaceId: z.string('is required') }),
  async run({ workspaceId }, { actor }): Promise<void> {
    const member = await actorForMember(idOf('Workspace', workspaceId), (actor as UserActor).userId);
    if (!member) throw notFound('Workspace');
    await keepOpen(member);
  },
});
