import { asc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { clientSites } from '@/db/schema/teams';
import { memberships } from '@/db/schema/workspaces';
import type { Role } from '@/lib/platform/actor';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { workspaceVerb } from '@/lib/platform/verb';

export interface MemberView {
  id: string;
  email: string;
  name: string | null;
  role: Role;
  /** Null for those who see every site. */
  siteIds: string[] | null;
  joinedAt: string;
}

export const listMembers = workspaceVerb({
  access: 'team',
  input: z.object(listFields()),
  async run(input, { actor: { workspaceId } }): Promise<List<MemberView>> {
    const { role, createdAt } = memberships;
    const rows = await database()
      .select({ id: users.id, email: users.email, name: users.name, role, createdAt })
      .from(memberships)
      .innerJoin(users, eq(users.id, memberships.userId))
      .where(eq(memberships.workspaceId, workspaceId))
      .orderBy(asc(createdAt), asc(users.id));
    const chosen = await database().select().from(clientSites).where(eq(clientSites.workspaceId, workspaceId));
    const byUser = Map.groupBy(chosen, ({ userId }) => userId);
    const views = rows.map(({ createdAt, ...member }) => ({
      ...member,
      siteIds: member.role === 'client' ? (byUser.get(member.id) ?? []).map(({ siteId }) => siteId) : null,
      joinedAt: createdAt.toISOString(),
    }));
    return sliceList(views, input);
  },
});
