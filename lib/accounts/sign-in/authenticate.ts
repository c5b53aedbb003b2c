import type { Actor } from '@/lib/platform/actor';
import { AppError } from '@/lib/platform/errors';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { isOwnOrigin } from '@/lib/platform/security/own-origin';
import { actorForKey } from '@/lib/accounts/workspaces/api-keys';

export type SignedInActor = () => Promise<Actor | null>;

export const keyRate = { max: 1200, seconds: 60, description: '1,200 requests a minute per key' };

// Otherwise a script could shed its limit by sending a cookie in place of its key.
const userRate = { ...keyRate, description: '1,200 requests a minute per user' };

export function presentedKey(headers: Headers): string | null {
  return /^Bearer\s+(.+)$/i.exec(headers.get('authorization') ?? '')?.[1] ?? headers.get('x-api-key');
}

/** An API key, or the session cookie: our own pages use the same routes as scripts do. */
export async function authenticate(request: Request, signedInActor: SignedInActor): Promise<Actor> {
  const key = presentedKey(request.headers);
  if (key !== null) {
    const actor = await actorForKey(key.trim());
    if (!actor) throw new AppError('unauthenticated', 'This API key is unknown or has been revoked.');
    await spendRateLimit(`key:${actor.keyId}`, keyRate);
    return actor;
  }
  const actor = await signedInActor();
  if (!actor) {
    throw new AppError(
      'unauthenticated',
      'Sign in, or send an API key as "Authorization: Bearer KEY" or "X-Api-Key: KEY".',
    );
  }
  if (request.method !== 'GET' && !isOwnOrigin(request.headers)) {
    throw new AppError('forbidden', 'This request came from another site.');
  }
  if (actor.type === 'user') await spendRateLimit(`user:${actor.userId}`, userRate);
  return actor;
}
