import { keyRate, presentedKey } from '@/lib/api/authenticate';
import type { Actor } from '@/lib/core/actor';
import { AppError } from '@/lib/core/errors';
import { spendRateLimit } from '@/lib/core/rate-limit';
import { actorForKey } from '@/lib/workspaces/api-keys';

interface Caller {
  actor: Actor;
  /** Whose rate limit the request counts against. A key shares its own with REST. */
  bucket: string;
}

async function callerFor(token: string): Promise<Caller | null> {
  const actor = await actorForKey(token);
  return actor && { actor, bucket: `key:${actor.keyId}` };
}

/** The `WWW-Authenticate` header of a 401. */
export function challenge(request: Request): string {
  return presentedKey(request.headers) === null ? 'Bearer' : 'Bearer error="invalid_token"';
}

/** By a token in a header. The session cookie never counts here. */
export async function identifyCaller(request: Request): Promise<Actor> {
  const token = presentedKey(request.headers)?.trim();
  if (!token) {
    throw new AppError('unauthenticated', 'Send an API key as "Authorization: Bearer KEY" or "X-Api-Key: KEY".');
  }
  const caller = await callerFor(token);
  if (!caller) throw new AppError('unauthenticated', 'This key or token is unknown, has expired or has been revoked.');
  await spendRateLimit(caller.bucket, keyRate);
  return { ...caller.actor, via: 'mcp' };
}
