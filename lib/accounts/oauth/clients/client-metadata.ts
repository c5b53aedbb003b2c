import { z } from 'zod';
import { clientAuthMethods, type OAuthClient } from '@/db/schema/oauth';
import { text } from '@/lib/platform/input';
import { refusal } from '../errors';
import { destinationOf, isUsableRedirect } from './redirect-uris';

const MAX_NAME_LENGTH = 80;

const keyPart = text(2000).optional();

/** Only the public parts of each key are kept. */
export const keySet = z.object({
  keys: z
    .array(
      z.object({
        kty: text(10),
        kid: keyPart,
        alg: keyPart,
        use: keyPart,
        crv: keyPart,
        n: keyPart,
        e: keyPart,
        x: keyPart,
        y: keyPart,
      }),
    )
    .max(20),
});

const names = z.array(text(200)).max(20).nullish();

const metadata = z.object({
  client_name: text(1000).nullish(),
  redirect_uris: z.array(text(2000), 'must be a list of addresses').min(1, 'must not be empty').max(20),
  token_endpoint_auth_method: text(200).nullish(),
  token_endpoint_auth_methods_supported: names,
  grant_types: names.refine((types) => types?.includes('authorization_code') ?? true, 'must list authorization_code'),
  response_types: names.refine((types) => types?.includes('code') ?? true, 'must list code'),
  jwks_uri: text(2000).nullish(),
  jwks: keySet.nullish(),
});

type AuthMethod = OAuthClient['authMethods'][number];

export type ClientFields = Pick<OAuthClient, 'name' | 'redirectUris' | 'authMethods' | 'jwks' | 'jwksUri'>;

/** Without control and direction marks, which could disguise a name on the consent page. */
function shownName(name: string): string {
  const plain = name.replace(/\s+/g, ' ').replace(/\p{C}/gu, '').trim();
  return [...plain].slice(0, MAX_NAME_LENGTH).join('');
}

/** Reads RFC 7591 metadata, from a registration or from a document. `authMethods` has the preferred one first. */
export function readClientMetadata(given: unknown, defaultMethod: AuthMethod): ClientFields {
  const { data, error } = metadata.safeParse(given);
  if (error) {
    const { path, message } = error.issues[0]!;
    const name = path[0] === 'redirect_uris' ? 'invalid_redirect_uri' : 'invalid_client_metadata';
    throw refusal(name, `${path.join('.') || 'The metadata'}: ${message}.`);
  }
  // One that cannot be used does not spoil the others: editors list several, for desktop and web.
  const redirectUris = data.redirect_uris.filter(isUsableRedirect);
  if (redirectUris.length === 0) {
    throw refusal(
      'invalid_redirect_uri',
      'A redirect address must be HTTPS, HTTP on loopback or an app’s own scheme, with no fragment or user name.',
    );
  }
  const offered = [data.token_endpoint_auth_method, ...(data.token_endpoint_auth_methods_supported ?? [])];
  const named = offered.filter((method) => typeof method === 'string');
  const authMethods = (named.length > 0 ? named : [defaultMethod])
    .flatMap((name) => clientAuthMethods.filter((method) => method === name))
    .filter((method) => method !== 'private_key_jwt' || data.jwks || data.jwks_uri);
  if (authMethods.length === 0) {
    throw refusal(
      'invalid_client_metadata',
      `token_endpoint_auth_method must be one of ${clientAuthMethods.join(', ')}; private_key_jwt needs jwks or jwks_uri.`,
    );
  }
  return {
    name: shownName(data.client_name ?? '') || destinationOf(redirectUris[0]!).label,
    redirectUris,
    authMethods,
    jwks: data.jwks ?? null,
    jwksUri: data.jwks_uri ?? null,
  };
}
