import { and, eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { googleConnections, type GoogleConnection } from '@/db/schema/google';
import type { Actor } from '@/lib/platform/actor';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { seal, unseal } from '@/lib/platform/seal';
import { GoogleFailure } from '@/lib/services/google/failure';
import { renewTokens, type Tokens } from '@/lib/services/google/oauth';
import { tokensForKey, type ServiceKey } from '@/lib/services/google/service-account';
import { openSession, type Send } from '@/lib/services/google/session';
import { pace } from './pace';

export function sealTokens(workspaceId: string, tokens: Tokens): string {
  return seal(`google-tokens:${workspaceId}`, tokens);
}

export function tokensOf({ workspaceId, sealedTokens }: GoogleConnection): Tokens | null {
  return unseal<Tokens>(`google-tokens:${workspaceId}`, sealedTokens);
}

export function sealKey(workspaceId: string, key: ServiceKey): string {
  return seal(`google-key:${workspaceId}`, key);
}

export async function findConnection(actor: Actor, connectionId: string): Promise<GoogleConnection> {
  const id = idOf('Google connection', connectionId);
  const [connection] = await database()
    .select()
    .from(googleConnections)
    .where(and(eq(googleConnections.id, id), eq(googleConnections.workspaceId, actor.workspaceId)));
  if (!connection) throw notFound('Google connection');
  return connection;
}

/** Calls Google as the connection's account, keeping its stored tokens and state up to date. */
export function sessionFor(connection: GoogleConnection, signal: AbortSignal): Send {
  const { id, workspaceId, consentedAt, sealedKey } = connection;
  // What this session learns must not overwrite a consent that was given while it ran.
  const sameConsent = and(eq(googleConnections.id, id), eq(googleConnections.consentedAt, consentedAt));
  const update = async (change: Partial<GoogleConnection>): Promise<void> =>
    void (await database().update(googleConnections).set(change).where(sameConsent));

  const key = sealedKey && unseal<ServiceKey>(`google-key:${workspaceId}`, sealedKey);
  async function renewed(old: Tokens): Promise<Tokens> {
    const fresh = await (key ? tokensForKey(key) : renewTokens(old));
    await update({ sealedTokens: sealTokens(workspaceId, fresh) });
    return fresh;
  }

  const ending = sealedKey ? 'key_rejected' : 'consent_expired';
  const tokens = connection.isExpired ? null : tokensOf(connection);
  const send: Send = tokens
    ? openSession(tokens, { signal, pace: (gently) => pace(id, gently, signal), renewed })
    : () => Promise.reject(new GoogleFailure(ending, ''));

  return (call) =>
    send(call).catch(async (error: unknown) => {
      if (error instanceof GoogleFailure && error.kind === ending) await update({ isExpired: true });
      throw error;
    });
}
