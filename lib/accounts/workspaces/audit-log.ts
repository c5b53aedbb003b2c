import { and, desc, eq, ilike, or } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { auditEvents } from '@/db/schema/teams';
import { text } from '@/lib/platform/input';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { findSite, workspaceVerb } from '@/lib/platform/verb';

export interface AuditEventView {
  id: string;
  at: string;
  /** An email address, or null for Stripe and once the account is deleted. */
  by: string | null;
  via: 'page' | 'rest' | 'mcp' | 'cli' | 'stripe';
  /** The name of the API key or connected app that was used. */
  credential: string | null;
  summary: string;
  /** Named as it was then. Its id is null once it is deleted. */
  site: { id: string | null; name: string } | null;
}

/** Newest first. `search` looks in the words, the person's address, the site's name and the key's name. */
export const listAuditEvents = workspaceVerb({
  access: 'admin-read',
  input: z.object({ siteId: z.string().optional(), search: text(200).optional(), ...listFields(50) }),
  async run(input, { actor }): Promise<List<AuditEventView>> {
    const site = input.siteId ? await findSite(actor, input.siteId) : undefined;
    const pattern = `%${input.search?.replace(/[\\%_]/g, '\\$&')}%`;
    const searched = [auditEvents.summary, auditEvents.siteName, auditEvents.credential, users.email];
    const { limit, offset } = listWindow(input);
    const rows = await database()
      .select({ event: auditEvents, by: users.email })
      .from(auditEvents)
      .leftJoin(users, eq(users.id, auditEvents.userId))
      .where(
        and(
          eq(auditEvents.workspaceId, actor.workspaceId),
          site && eq(auditEvents.siteId, site.id),
          input.search ? or(...searched.map((column) => ilike(column, pattern))) : undefined,
        ),
      )
      .orderBy(desc(auditEvents.id))
      .limit(limit)
      .offset(offset);
    const views = rows.map(({ event: { id, createdAt, via, credential, summary, siteId, siteName }, by }) => ({
      id: String(id),
      at: createdAt.toISOString(),
      by,
      via,
      credential,
      summary,
      site: siteName === null ? null : { id: siteId, name: siteName },
    }));
    return toList(views, input);
  },
});
