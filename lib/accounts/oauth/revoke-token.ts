import { database } from '@/db/connection';
import type { OAuthClient } from '@/db/schema/oauth';
import { refusal } from './errors';
import type { Parameters } from './parameters';
import { endGrant, findToken, isAccessToken } from './tokens';

/** RFC 7009: an app signs out. Either token ends the connection, and an unknown one is no error. */
export async function revokeToken(client: OAuthClient, { token }: Parameters): Promise<Record<string, never>> {
  if (!token) throw refusal('invalid_request', 'token is required.');
  const found = await findToken(database(), isAccessToken(token) ? 'access' : 'refresh', token);
  if (found?.grant.clientId === client.id) await endGrant(database(), found.grant.id);
  return {};
}
