import { and, asc, eq, inArray, isNull } from 'drizzle-orm';
import { database, type Database } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { scheduleRecipients, schedules, unsubscribes } from '@/db/schema/delivery';
import { sites, type Site } from '@/db/schema/sites';
import { clientSites } from '@/db/schema/teams';
import { memberships } from '@/db/schema/workspaces';

export interface Recipient {
  email: string;
  /** `noAccess`: a member who has been removed, or a client who does not have this site. */
  status: 'active' | 'unsubscribed' | 'noAccess';
}

export interface StoredRecipient extends Recipient {
  scheduleId: string;
  /** Null for someone outside the workspace. */
  userId: string | null;
}

/** Ties recipients to the members who have their address, including those who joined after they were added. */
export async function linkMembers(db: Database, scheduleId?: string): Promise<void> {
  await db
    .update(scheduleRecipients)
    .set({ userId: users.id })
    .from(schedules)
    .innerJoin(sites, eq(sites.id, schedules.siteId))
    .innerJoin(memberships, eq(memberships.workspaceId, sites.workspaceId))
    .innerJoin(users, eq(users.id, memberships.userId))
    .where(
      and(
        eq(schedules.id, scheduleRecipients.scheduleId),
        eq(users.email, scheduleRecipients.email),
        isNull(scheduleRecipients.userId),
        scheduleId ? eq(schedules.id, scheduleId) : undefined,
      ),
    );
}

/** With their standing as it is now. */
export async function loadRecipients(site: Site, scheduleIds: string[]): Promise<StoredRecipient[]> {
  const { scheduleId, email, userId } = scheduleRecipients;
  const rows = await database()
    .select({ scheduleId, email, userId, role: memberships.role, own: clientSites.siteId, left: unsubscribes.email })
    .from(scheduleRecipients)
    .leftJoin(memberships, and(eq(memberships.workspaceId, site.workspaceId), eq(memberships.userId, userId)))
    .leftJoin(clientSites, and(eq(clientSites.siteId, site.id), eq(clientSites.userId, userId)))
    .leftJoin(unsubscribes, and(eq(unsubscribes.siteId, site.id), eq(unsubscribes.email, email)))
    .where(inArray(scheduleId, scheduleIds))
    .orderBy(asc(email));
  return rows.map(({ role, own, left, ...recipient }) => {
    const hasAccess = !recipient.userId || (role === 'client' ? own !== null : role !== null);
    return { ...recipient, status: !hasAccess ? 'noAccess' : left ? 'unsubscribed' : 'active' };
  });
}
