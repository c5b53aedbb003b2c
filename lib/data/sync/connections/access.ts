import { and, eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { googleConnections, type GoogleConnection } from '@/db/schema/google';
import type { Actor } from '@/lib/platform/actor';
import { notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { seal, unseal } from '@/lib/platform/seal';
import { GoogleFailure } from '@/lib/services/google/failure';
import type { Tokens } from '@/lib/services/google/oauth';
import { openSession, type Send } from '@/lib/services/google/session';
import { pace } from './pace';

export function sealTokens(workspaceId: string, tokens: Tokens): string {
  return seal(`google-tokens:${workspaceId}`, tokens);
}

export function tokensOf({ workspaceId, sealedTokens }: GoogleConnection): Tokens | null {
  return unseal<Tokens>(`google-tokens:${workspaceId}`, sealedTokens);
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
  const { id, workspaceId, consentedAt } = connection;
  // What this session learns must not overwrite a consent that was given while it ran.
  const sameConsent = and(eq(googleConnections.id, id), eq(googleConnections.consentedAt, consentedAt));
  const update = async (change: Partial<GoogleConnection>): Promise<void> =>
    void (await database().update(googleConnections).set(change).where(sameConsent));

  const tokens = connection.isExpired ? null : tokensOf(connection);
  const send: Send = tokens
    ? openSession(tokens, {
        signal,
        pace: (gently) => pace(id, gently, signal),
        onRenewed: (renewed) => update({ sealedTokens: sealTokens(workspaceId, renewed) }),
      })
    : () => Promise.reject(new GoogleFailure('consent_expired', 'no usable token'));

  return (call) =>
    send(call).catch(async (error: unknown) => {
      if (error instanceof GoogleFailure && error.kind === 'consent_expired') await update({ isExpired: true });
      throw error;
    });
}
