import type { OAuthClient } from '@/db/schema/oauth';
import { mcpUrl, publicUrl } from '@/lib/platform/settings';
import { findClient } from './clients/find-client';
import { matchesRedirect } from './clients/redirect-uris';
import { errorFields, isRefusal, refusal } from './errors';
import { askedScope, readParameters, type Parameters, type Scope } from './parameters';
import { readResource } from './resource';

interface Asker {
  client: OAuthClient;
  redirectUri: string;
  state: string | undefined;
}

export interface AuthorizationRequest extends Asker {
  codeChallenge: string;
  audience: string;
  /** The most that may be given. */
  scope: Scope;
  /** From `?site=`: an id, a name or a domain. */
  site: string | null;
}

/** A fault in a request whose return address is the client's own, so the client may be told of it. */
export class ReturnableFault extends Error {
  constructor(
    message: string,
    readonly returnTo: string,
  ) {
    super(message);
  }
}

/** The client's address with the answer added. Its own query stays as it was written. */
export function returnAddress({ redirectUri, state }: Asker, answer: Record<string, string>): string {
  const query = new URLSearchParams({ ...answer, ...(state && { state }), iss: publicUrl() });
  return `${redirectUri}${redirectUri.includes('?') ? '&' : '?'}${query}`;
}

function readTerms(given: Parameters): Pick<AuthorizationRequest, 'codeChallenge' | 'scope' | 'site'> {
  if (!given.response_type) throw refusal('invalid_request', 'response_type is required.');
  if (given.response_type !== 'code') throw refusal('unsupported_response_type', 'response_type must be code.');
  if (given.code_challenge_method !== 'S256' || !/^[\w-]{43}$/.test(given.code_challenge ?? ''))
    throw refusal('invalid_request', 'PKCE is required: send a code_challenge with code_challenge_method S256.');
  return { codeChallenge: given.code_challenge!, scope: askedScope(given.scope), ...readResource(given.resource) };
}

/** Checks the query of /oauth/authorize. Until the client and its address are known good, nobody is sent anywhere. */
export async function readAuthorizationRequest(query: string, userId: string): Promise<AuthorizationRequest> {
  const audience = mcpUrl();
  if (!audience) throw refusal('invalid_request', 'MCP is switched off on this server.');
  const given = readParameters(new URLSearchParams(query));
  if (!given.client_id) throw refusal('invalid_request', 'The request does not say which app is asking.');
  const client = await findClient(given.client_id, userId);
  const redirectUri = given.redirect_uri ?? (client.redirectUris.length === 1 ? client.redirectUris[0]! : '');
  if (!matchesRedirect(client.redirectUris, redirectUri))
    throw refusal('invalid_request', 'The return address (redirect_uri) is not one that this app registered.');
  const asker = { client, redirectUri, state: given.state };
  try {
    return { ...asker, audience, ...readTerms(given) };
  } catch (error) {
    throw isRefusal(error) ? new ReturnableFault(error.message, returnAddress(asker, errorFields(error))) : error;
  }
}
