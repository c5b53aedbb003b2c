import { and, eq, isNull, lt, or } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { oauthGrants, oauthTokens } from '@/db/schema/oauth';
import { lifetimeSeconds, secondsFromNow, type StoredToken } from './tokens';

/** Hosts refresh in parallel, and claude.ai waits 30 seconds for an answer before it tries again. */
const GRACE_SECONDS = 60;

/** `replayed` is a sign of theft. `refused` is the loser of a race, which is none. */
export type Spending = 'accepted' | 'replayed' | 'refused';

/** Uses up a code or a refresh token. A refresh token is honoured for a short while after its first use. */
export async function spendToken(tx: Transaction, { token, grant }: StoredToken): Promise<Spending> {
  // The grant is locked before its token, as a revocation does, so that the two cannot deadlock.
  await tx.select().from(oauthGrants).where(eq(oauthGrants.id, grant.id)).for('update');
  const isPresented = eq(oauthTokens.hash, token.hash);
  const [current] = await tx.select({ spentAt: oauthTokens.spentAt }).from(oauthTokens).where(isPresented);
  if (!current) return 'refused';
  if (current.spentAt && token.kind === 'code') return token.spentAt ? 'replayed' : 'refused';
  if (current.spentAt) return current.spentAt > secondsFromNow(-GRACE_SECONDS) ? 'accepted' : 'replayed';

  // Each use in a grace period got a token of its own. Those go with this one, or a thief's could live on beside it.
  const isFromEarlierRefresh = and(
    eq(oauthTokens.grantId, grant.id),
    eq(oauthTokens.kind, 'refresh'),
    isNull(oauthTokens.spentAt),
    lt(oauthTokens.expiresAt, secondsFromNow(lifetimeSeconds.refresh - GRACE_SECONDS)),
  );
  await tx.update(oauthTokens).set({ spentAt: new Date() }).where(or(isPresented, isFromEarlierRefresh));
  return 'accepted';
}
