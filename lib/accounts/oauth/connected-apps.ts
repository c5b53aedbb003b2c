import { and, desc, eq, isNotNull, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { users } from '@/db/schema/auth';
import { oauthClients, oauthGrants } from '@/db/schema/oauth';
import { sites } from '@/db/schema/sites';
import { can, type Actor } from '@/lib/platform/actor';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { visibleSites, workspaceVerb } from '@/lib/platform/verb';
import { documentHost } from './clients/find-client';
import { destinationOf } from './clients/redirect-uris';
import type { Scope } from './parameters';
import { endGrant } from './tokens';

export interface ConnectedApp {
  id: string;
  name: string;
  /** The host that published the app's description. Null where the app described itself. */
  publisher: string | null;
  returnsTo: string;
  scope: Scope;
  site: { id: string; name: string } | null;
  /** The email address of the member who approved it. */
  approvedBy: string;
  createdAt: string;
  lastUsedAt: string | null;
}

/** Everyone manages their own connections, and admins the whole workspace's. */
function selectConnections(actor: Actor, condition: SQL | undefined) {
  const own = actor.type === 'job' || can(actor, 'admin-read') ? undefined : eq(oauthGrants.userId, actor.userId);
  return database()
    .select({
      grant: oauthGrants,
      name: oauthClients.name,
      email: users.email,
      site: { id: sites.id, name: sites.name },
    })
    .from(oauthGrants)
    .innerJoin(oauthClients, eq(oauthClients.id, oauthGrants.clientId))
    .innerJoin(users, eq(users.id, oauthGrants.userId))
    .leftJoin(sites, and(eq(sites.id, oauthGrants.siteId), visibleSites(actor)))
    .where(and(eq(oauthGrants.workspaceId, actor.workspaceId), own, condition));
}

export const listConnectedApps = workspaceVerb({
  access: 'read',
  confinable: true,
  input: z.object(listFields()),
  async run(input, { actor }): Promise<List<ConnectedApp>> {
    const { limit, offset } = listWindow(input);
    const rows = await selectConnections(actor, isNotNull(oauthGrants.connectedAt))
      .orderBy(desc(oauthGrants.createdAt), oauthGrants.id)
      .limit(limit)
      .offset(offset);
    const apps = rows.map(({ grant, name, email, site }) => ({
      id: grant.id,
      name,
      publisher: documentHost(grant.clientId),
      returnsTo: destinationOf(grant.redirectUri).label,
      scope: grant.scope,
      site: grant.siteId ? (site ?? { id: grant.siteId, name: 'A site that you no longer see' }) : null,
      approvedBy: email,
      createdAt: grant.createdAt.toISOString(),
      lastUsedAt: grant.lastUsedAt?.toISOString() ?? null,
    }));
    return toList(apps, input);
  },
});

export const revokeConnectedApp = workspaceVerb({
  access: 'own',
  confinable: true,
  input: z.object({ appId: z.string() }),
  async run({ appId }, { actor, auditAs }): Promise<void> {
    const [found] = await selectConnections(actor, eq(oauthGrants.id, idOf('Connected app', appId)));
    if (!found) throw notFound('Connected app');
    await endGrant(database(), found.grant.id);
    auditAs(`Disconnected the app “${found.name}”, which ${found.email} had approved`);
  },
});
