import { eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { oauthGrants } from '@/db/schema/oauth';
import { mcpUrl } from '@/lib/platform/settings';
import { confineTo, type Actor } from '@/lib/platform/actor';
import { actorForMember } from '@/lib/accounts/workspaces/member-actor';
import { findToken, isAccessToken } from './tokens';

export type AppActor = Extract<Actor, { type: 'app' }>;

const LAST_USED_PRECISION_MS = 60_000;

/**
 * The token's actor, with its user's role and sites as they are now. Null for a token that is unknown, expired,
 * revoked or meant for another address. Only the MCP endpoint may call this: it is the tokens' one audience.
 */
export async function actorForAccessToken(secret: string): Promise<AppActor | null> {
  const found = isAccessToken(secret) ? await findToken(database(), 'access', secret) : undefined;
  if (!found || found.token.expiresAt <= new Date() || found.grant.audience !== mcpUrl()) return null;
  const { id: grantId, workspaceId, userId, siteId, lastUsedAt } = found.grant;
  const member = await actorForMember(workspaceId, userId);
  if (!member) return null;
  if (Date.now() - (lastUsedAt?.getTime() ?? 0) > LAST_USED_PRECISION_MS) {
    await database().update(oauthGrants).set({ lastUsedAt: new Date() }).where(eq(oauthGrants.id, grantId));
  }
  const actor: AppActor = { ...member, type: 'app', grantId, scope: found.token.scope, appName: found.appName };
  return siteId ? confineTo(actor, [siteId]) : actor;
}
