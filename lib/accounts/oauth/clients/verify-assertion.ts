import { eq } from 'drizzle-orm';
import { createLocalJWKSet, errors, jwtVerify, type JSONWebKeySet, type JWTVerifyGetKey } from 'jose';
import { database } from '@/db/connection';
import { oauthClients, type OAuthClient } from '@/db/schema/oauth';
import { AppError } from '@/lib/platform/errors';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { refusal } from '../errors';
import { authorizationServerMetadata, signingAlgorithms } from '../metadata';
import { hashSecret } from '../tokens';
import { keySet } from './client-metadata';
import { fetchDocument } from './fetch-document';

const MAX_LIFETIME_SECONDS = 60 * 60;
const CLOCK_TOLERANCE_SECONDS = 60;

const keyFetchRate = { max: 10, seconds: 60, description: '10 readings of a client’s keys a minute' };
const once = { max: 1, seconds: MAX_LIFETIME_SECONDS + 2 * CLOCK_TOLERANCE_SECONDS, description: 'one use' };

async function fetchKeys(clientId: string, jwksUri: string): Promise<JSONWebKeySet> {
  await spendRateLimit(`oauth-keys:${clientId}`, keyFetchRate);
  const { data: jwks } = keySet.safeParse((await fetchDocument(jwksUri)).json);
  if (!jwks) throw refusal('invalid_client', `${jwksUri} is not a set of keys.`);
  await database().update(oauthClients).set({ jwks }).where(eq(oauthClients.id, clientId));
  return jwks;
}

/** The stored keys, read again when an assertion names one that is not among them. */
function keysOf({ id, jwks, jwksUri }: OAuthClient): JWTVerifyGetKey {
  return (header) =>
    createLocalJWKSet(jwks ?? { keys: [] })(header).catch(async (error: unknown) => {
      if (!jwksUri) throw error;
      return createLocalJWKSet(await fetchKeys(id, jwksUri))(header);
    });
}

/** `private_key_jwt` (RFC 7523). An assertion works once. */
export async function verifyAssertion(client: OAuthClient, assertion: string): Promise<void> {
  const { issuer, token_endpoint, revocation_endpoint } = authorizationServerMetadata();
  const { payload } = await jwtVerify(assertion, keysOf(client), {
    algorithms: signingAlgorithms,
    issuer: client.id,
    subject: client.id,
    audience: [issuer, token_endpoint, revocation_endpoint],
    requiredClaims: ['exp', 'jti'],
    clockTolerance: CLOCK_TOLERANCE_SECONDS,
  }).catch((error: unknown) => {
    // The last two are how a malformed key fails. Anything else is not the client's fault.
    const isBad = error instanceof errors.JOSEError || error instanceof TypeError || error instanceof DOMException;
    throw isBad ? refusal('invalid_client', `The client assertion is not valid: ${error.message}.`) : error;
  });
  if (payload.exp! > Date.now() / 1000 + MAX_LIFETIME_SECONDS + CLOCK_TOLERANCE_SECONDS)
    throw refusal('invalid_client', 'A client assertion must expire within an hour.');
  await spendRateLimit(`oauth-assertion:${hashSecret(`${client.id} ${payload.jti}`)}`, once).catch((error: unknown) => {
    throw error instanceof AppError ? refusal('invalid_client', 'This client assertion has been used.') : error;
  });
}
