import { createHash, randomBytes } from 'node:crypto';

export function newToken(): string {
  return randomBytes(32).toString('base64url');
}

// A token is 256 random bits, so a fast hash is enough: there is nothing to guess.
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}
