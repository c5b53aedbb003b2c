import { and, eq, isNotNull } from 'drizzle-orm';
import { transaction } from '@/db/connection';
import { googleConnections, siteSources } from '@/db/schema/google';
import type { Consent } from '@/lib/services/google/oauth';
import { queueSync } from '../queue-sync';
import { sealTokens, tokensOf } from './access';

/**
 * Stores a consent in place of the account's earlier one, and restarts the syncs that had run into trouble.
 * The old token is not revoked: at Google that ends the whole grant, the new token included.
 */
export function saveConnection(workspaceId: string, consent: Consent, pullOnce: boolean): Promise<string> {
  const { googleUserId, email, grants, tokens } = consent;
  return transaction(async (tx) => {
    const [earlier] = await tx
      .select()
      .from(googleConnections)
      .where(and(eq(googleConnections.workspaceId, workspaceId), eq(googleConnections.googleUserId, googleUserId)));
    const refreshToken = tokens.refreshToken ?? (earlier && tokensOf(earlier)?.refreshToken);
    const sealedTokens = sealTokens(workspaceId, { ...tokens, refreshToken });
    const fresh = { email, grants, sealedTokens, pullOnce, isExpired: false, consentedAt: new Date() };
    const [saved] = await tx
      .insert(googleConnections)
      .values({ workspaceId, googleUserId, ...fresh })
      .onConflictDoUpdate({ target: [googleConnections.workspaceId, googleConnections.googleUserId], set: fresh })
      .returning({ id: googleConnections.id });

    const stalled = await tx
      .selectDistinct({ id: siteSources.siteId })
      .from(siteSources)
      .where(
        and(eq(siteSources.connectionId, saved!.id), earlier?.isExpired ? undefined : isNotNull(siteSources.problem)),
      );
    for (const { id } of stalled) await queueSync(tx, { id, workspaceId });
    return saved!.id;
  });
}
