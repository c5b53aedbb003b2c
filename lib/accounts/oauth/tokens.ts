import { createHash, randomBytes } from 'node:crypto';
import { and, eq } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { oauthClients, oauthGrants, oauthTokens, type OAuthGrant } from '@/db/schema/oauth';

export type TokenKind = (typeof oauthTokens.$inferSelect)['kind'];

export interface StoredToken {
  token: typeof oauthTokens.$inferSelect;
  grant: OAuthGrant;
  appName: string;
}

export const lifetimeSeconds = { code: 5 * 60, access: 60 * 60, refresh: 30 * 24 * 60 * 60 };

const prefixes = { code: 'ptc_', access: 'pta_', refresh: 'ptr_', secret: 'pts_' };

export function newSecret(kind: keyof typeof prefixes): string {
  return `${prefixes[kind]}${randomBytes(32).toString('base64url')}`;
}

/** Tells an access token from an API key, which travels in the same header. */
export function isAccessToken(text: string): boolean {
  return text.startsWith(prefixes.access);
}

// A secret is 256 random bits, so a fast hash is enough: there is nothing to guess.
export function hashSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

export function secondsFromNow(seconds: number): Date {
  return new Date(Date.now() + seconds * 1000);
}

export async function storeToken(
  db: Database,
  secret: string,
  fields: { kind: TokenKind; grantId: string; scope: OAuthGrant['scope'] },
): Promise<void> {
  const expiresAt = secondsFromNow(lifetimeSeconds[fields.kind]);
  await db.insert(oauthTokens).values({ ...fields, hash: hashSecret(secret), expiresAt });
}

/** Finds expired and spent tokens too. */
export async function findToken(db: Database, kind: TokenKind, secret: string): Promise<StoredToken | undefined> {
  const [found] = await db
    .select({ token: oauthTokens, grant: oauthGrants, appName: oauthClients.name })
    .from(oauthTokens)
    .innerJoin(oauthGrants, eq(oauthGrants.id, oauthTokens.grantId))
    .innerJoin(oauthClients, eq(oauthClients.id, oauthGrants.clientId))
    .where(and(eq(oauthTokens.hash, hashSecret(secret)), eq(oauthTokens.kind, kind)));
  return found;
}

export async function endGrant(db: Database, grantId: string): Promise<void> {
  await db.delete(oauthGrants).where(eq(oauthGrants.id, grantId));
}
