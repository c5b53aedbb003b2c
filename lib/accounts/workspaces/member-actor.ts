import { and, asc, eq, sql, type SQL } from 'drizzle-orm';
import { database, type Database } from '@/db/connection';
import { clientSites } from '@/db/schema/teams';
import { memberships } from '@/db/schema/workspaces';
import type { Actor } from '@/lib/platform/actor';

export type UserActor = Extract<Actor, { type: 'user' }>;

/** Of the user's memberships that meet a condition, the one that they opened last. */
export async function findMember(db: Database, userId: string, condition?: SQL): Promise<UserActor | null> {
  const [membership] = await db
    .select({ workspaceId: memberships.workspaceId, role: memberships.role })
    .from(memberships)
    .where(and(eq(memberships.userId, userId), condition))
    .orderBy(sql`${memberships.openedAt} desc nulls last`, asc(memberships.createdAt))
    .limit(1);
  if (!membership) return null;
  const actor: UserActor = { type: 'user', userId, ...membership };
  if (actor.role !== 'client') return actor;
  const chosen = await db
    .select({ siteId: clientSites.siteId })
    .from(clientSites)
    .where(and(eq(clientSites.workspaceId, actor.workspaceId), eq(clientSites.userId, userId)));
  return { ...actor, siteIds: chosen.map(({ siteId }) => siteId) };
}

/**
 * A member with their role and sites as they are now, or null once they have left. Spread it into the actor of a key
 * or an app, which then never outranks them.
 */
export function actorForMember(workspaceId: string, userId: string): Promise<UserActor | null> {
  return findMember(database(), userId, eq(memberships.workspaceId, workspaceId));
}
