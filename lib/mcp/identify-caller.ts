import { keyRate, presentedKey } from '@/lib/accounts/sign-in/authenticate';
import type { Actor } from '@/lib/platform/actor';
import { AppError } from '@/lib/platform/errors';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { actorForAccessToken } from '@/lib/accounts/oauth/access-token';
import { actorForKey } from '@/lib/accounts/workspaces/api-keys';

export interface Caller {
  actor: Actor;
  /** Whose rate limit the request counts against. A key shares its own with REST. */
  bucket: string;
}

async function callerFor(token: string): Promise<Caller | null> {
  const app = await actorForAccessToken(token);
  if (app) return { actor: app, bucket: `oauth-grant:${app.grantId}` };
  const actor = await actorForKey(token);
  return actor && { actor, bucket: `key:${actor.keyId}` };
}

/** By a token in a header. The session cookie never counts here. */
export async function identifyCaller(request: Request): Promise<Caller> {
  const token = presentedKey(request.headers)?.trim();
  if (!token) {
    throw new AppError(
      'unauthenticated',
      'Sign in with OAuth, or send an API key as "Authorization: Bearer KEY" or "X-Api-Key: KEY".',
    );
  }
  const caller = await callerFor(token);
  if (!caller) throw new AppError('unauthenticated', 'This key or token is unknown, has expired or has been revoked.');
  await countMessage(caller);
  return { ...caller, actor: { ...caller.actor, via: 'mcp' } };
}

export function countMessage({ bucket }: Caller): Promise<void> {
  return spendRateLimit(bucket, keyRate);
}
