import type OAuth2Server from '@node-oauth/oauth2-server';
import { eq, sql } from 'drizzle-orm';
import { z } from 'zod';
import type { Transaction } from '@/db/connection';
import { oauthGrants } from '@/db/schema/oauth';
import { mcpUrl } from '@/lib/platform/settings';
import { refusal } from './errors';
import { grantTypes } from './metadata';
import { askedScope, type Parameters, type Scope } from './parameters';
import { readResource } from './resource';
import { spendToken, type Spending } from './spend-token';
import { endGrant, findToken, newSecret, storeToken, type StoredToken } from './tokens';

type TokenModel = OAuth2Server.BaseModel &
  Pick<OAuth2Server.AuthorizationCodeModel, 'getAuthorizationCode' | 'revokeAuthorizationCode'> &
  Pick<OAuth2Server.RefreshTokenModel, 'getRefreshToken' | 'revokeToken' | 'generateRefreshToken'>;

const scopeNames = (scope: Scope): string[] => (scope === 'write' ? ['read', 'write'] : ['read']);

/** Storage for one token request by a client that has been authenticated. The library runs the grant over it. */
export function tokenModel(tx: Transaction, clientId: string, form: Parameters): TokenModel {
  let presented: StoredToken;
  let spending: Spending;

  async function find(kind: 'code' | 'refresh', secret: string) {
    const found = await findToken(tx, kind, secret);
    if (!found || found.grant.audience !== mcpUrl()) return null;
    const named = z.guid().safeParse(readResource(form.resource).site).data?.toLowerCase();
    if (named && found.grant.siteId && named !== found.grant.siteId)
      throw refusal('invalid_target', 'This connection was approved for another site.');
    presented = found;
    const { clientId: id, userId, scope } = found.grant;
    return { client: { id, grants: grantTypes }, user: { userId }, scope: scopeNames(scope) };
  }

  async function spend(): Promise<boolean> {
    spending = await spendToken(tx, presented);
    return spending !== 'refused';
  }

  return {
    getClient: async () => ({ id: clientId, grants: grantTypes }),
    generateAccessToken: async () => newSecret('access'),
    generateRefreshToken: async () => newSecret('refresh'),
    revokeAuthorizationCode: spend,
    revokeToken: spend,

    async getAuthorizationCode(authorizationCode) {
      const found = await find('code', authorizationCode);
      if (!found) return null;
      const { codeChallenge, redirectUri } = presented.grant;
      // OAuth 2.1 lets a client leave the address out here, and the library does not.
      if (form.redirect_uri && form.redirect_uri !== redirectUri)
        throw refusal('invalid_grant', 'redirect_uri is not the one that the code was sent to.');
      return { ...found, authorizationCode, codeChallenge, redirectUri: '', expiresAt: presented.token.expiresAt };
    },

    async getRefreshToken(refreshToken) {
      const found = await find('refresh', refreshToken);
      return found && { ...found, refreshToken, refreshTokenExpiresAt: presented.token.expiresAt };
    },

    async saveToken(issued, client, user) {
      const { id: grantId, scope: granted } = presented.grant;
      // Reached only by a request that is right in every other way, so a code alone cannot end a connection.
      if (spending === 'replayed') {
        await endGrant(tx, grantId);
        throw refusal('invalid_grant', 'This code or token was used before, so the connection has been ended.');
      }
      const scope = granted === 'read' ? granted : askedScope(form.scope);
      await storeToken(tx, issued.accessToken, { kind: 'access', grantId, scope });
      await storeToken(tx, issued.refreshToken, { kind: 'refresh', grantId, scope: granted });
      const connectedAt = sql`coalesce(${oauthGrants.connectedAt}, now())`;
      await tx.update(oauthGrants).set({ connectedAt }).where(eq(oauthGrants.id, grantId));
      return { ...issued, accessToken: issued.accessToken, scope: scopeNames(scope), client, user };
    },
  };
}
