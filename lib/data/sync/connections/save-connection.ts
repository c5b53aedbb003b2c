import { and, eq, isNotNull, sql } from 'drizzle-orm';
import { transaction, type Transaction } from '@/db/connection';
import { googleConnections, siteSources } from '@/db/schema/google';
import { AppError } from '@/lib/platform/errors';
import type { Consent } from '@/lib/services/google/oauth';
import { queueSync } from '../queue-sync';
import { sealTokens, tokensOf } from './access';

/** Whatever is shared with a key's account is open to every workspace that holds the key. */
async function requireUnusedKey(tx: Transaction, workspaceId: string, keyHash: string): Promise<void> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtext(${keyHash}))`);
  const [holder] = await tx.select().from(googleConnections).where(eq(googleConnections.keyHash, keyHash));
  if (holder && holder.workspaceId !== workspaceId)
    throw new AppError(
      'conflict',
      'This key is in use in another workspace. Give each workspace a service account of its own.',
    );
}

/**
 * Stores a consent or a key in place of the account's earlier one, and restarts the syncs that had run into trouble.
 * The old token is not revoked: at Google that ends the whole grant, the new token included.
 */
export function saveConnection(
  workspaceId: string,
  consent: Consent,
  terms: { pullOnce: boolean } | { sealedKey: string; keyHash: string },
): Promise<string> {
  const { googleUserId, email, grants, tokens } = consent;
  return transaction(async (tx) => {
    if ('keyHash' in terms) await requireUnusedKey(tx, workspaceId, terms.keyHash);
    const [earlier] = await tx
      .select()
      .from(googleConnections)
      .where(and(eq(googleConnections.workspaceId, workspaceId), eq(googleConnections.googleUserId, googleUserId)));
    const refreshToken = tokens.refreshToken ?? (earlier && tokensOf(earlier)?.refreshToken);
    const sealedTokens = sealTokens(workspaceId, { ...tokens, refreshToken });
    const fresh = { email, grants, sealedTokens, ...terms, isExpired: false, consentedAt: new Date() };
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
