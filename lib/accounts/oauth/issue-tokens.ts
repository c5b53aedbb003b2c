import OAuth2Server from '@node-oauth/oauth2-server';
import { transaction } from '@/db/connection';
import type { OAuthClient } from '@/db/schema/oauth';
import { isRefusal, refusal } from './errors';
import { grantTypes } from './metadata';
import type { Parameters } from './parameters';
import { tokenModel } from './token-model';
import { lifetimeSeconds } from './tokens';

const options = {
  accessTokenLifetime: lifetimeSeconds.access,
  refreshTokenLifetime: lifetimeSeconds.refresh,
  requirePKCE: true,
  // The client has proved itself already, perhaps in a way that the library does not know.
  requireClientAuthentication: Object.fromEntries(grantTypes.map((type) => [type, false])),
};

const headers = { 'content-type': 'application/x-www-form-urlencoded', 'transfer-encoding': 'chunked' };

/** Exchanges a code or a refresh token for a new pair of tokens. */
export async function issueTokens(client: OAuthClient, form: Parameters): Promise<Record<string, unknown>> {
  const { grant_type, code, code_verifier, refresh_token } = form;
  if (!grantTypes.includes(grant_type ?? ''))
    throw refusal(
      grant_type ? 'unsupported_grant_type' : 'invalid_request',
      `grant_type must be ${grantTypes.join(' or ')}.`,
    );
  // Without `scope`: apps repeat what they first asked for, and the library refuses that if the user gave less.
  const body = { client_id: client.id, grant_type, code, code_verifier, refresh_token };
  const request = new OAuth2Server.Request({ method: 'POST', headers, query: {}, body });
  const response = new OAuth2Server.Response();
  const refused = await transaction(async (tx) => {
    const model: OAuth2Server.BaseModel = tokenModel(tx, client.id, form);
    // The library's type also wants `getAccessToken`, which issuing never calls.
    const server = new OAuth2Server({ model: model as OAuth2Server.ExtensionModel });
    try {
      await server.token(request, response, options);
    } catch (error) {
      // A refusal commits, since it may have spent a code or ended a connection. A fault leaves the token usable.
      if (isRefusal(error)) return error;
      throw (error as OAuth2Server.OAuthError).inner ?? error;
    }
  });
  if (refused) throw refused;
  return response.body;
}
