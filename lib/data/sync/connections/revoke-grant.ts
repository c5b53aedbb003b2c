import { and, eq, ne } from 'drizzle-orm';
import { database } from '@/db/connection';
import { googleConnections, type GoogleConnection } from '@/db/schema/google';
import { revokeTokens } from '@/lib/services/google/oauth';
import { tokensOf } from './access';

export interface Revocation {
  revoked: boolean;
  /** Present where another workspace has connected the same Google account, and its access was left in place. */
  isStillUsed?: true;
  /** Present for a service account. Its key is erased here, and stays valid until it is deleted at Google. */
  isKey?: true;
}

/** Google ends a grant for all its tokens, so one that another workspace still uses is left alone. */
export async function revokeGrant(connection: GoogleConnection): Promise<Revocation> {
  if (connection.sealedKey) return { revoked: false, isKey: true };
  const { id, googleUserId, isExpired } = googleConnections;
  const others = and(eq(googleUserId, connection.googleUserId), ne(id, connection.id), eq(isExpired, false));
  if ((await database().$count(googleConnections, others)) > 0) return { revoked: false, isStillUsed: true };
  const tokens = tokensOf(connection);
  return { revoked: tokens !== null && (await revokeTokens(tokens)) };
}
