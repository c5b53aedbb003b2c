import { and, eq, exists, like, lt, not } from 'drizzle-orm';
import { database } from '@/db/connection';
import { rateLimits } from '@/db/schema/auth';
import { oauthClients, oauthGrants, oauthTokens } from '@/db/schema/oauth';
import { secondsFromNow } from './tokens';

const DAY = 24 * 60 * 60;

/** How long a client outlives its last connection. Apps remember their id, and come back with it. */
export const keptSeconds = { neverApproved: DAY, approved: 90 * DAY };

/** Deletes expired tokens, connections that have none left, and clients that nobody has connected. */
export async function pruneOAuth(): Promise<void> {
  const db = database();
  const now = new Date();
  const hasGrant = exists(db.select().from(oauthGrants).where(eq(oauthGrants.clientId, oauthClients.id)));
  const hasToken = exists(db.select().from(oauthTokens).where(eq(oauthTokens.grantId, oauthGrants.id)));
  await db
    .update(oauthClients)
    .set({ keepUntil: secondsFromNow(keptSeconds.approved) })
    .where(hasGrant);
  await db.delete(oauthTokens).where(lt(oauthTokens.expiresAt, now));
  await db.delete(oauthGrants).where(not(hasToken));
  await db.delete(oauthClients).where(and(lt(oauthClients.keepUntil, now), not(hasGrant)));
  await db.delete(rateLimits).where(and(like(rateLimits.bucket, 'oauth-%'), lt(rateLimits.resetsAt, now)));
}
