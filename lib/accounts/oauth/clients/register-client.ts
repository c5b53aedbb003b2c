import { randomUUID } from 'node:crypto';
import { database } from '@/db/connection';
import { oauthClients } from '@/db/schema/oauth';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { grantTypes } from '../metadata';
import { keptSeconds } from '../prune';
import { hashSecret, newSecret, secondsFromNow } from '../tokens';
import { readClientMetadata } from './client-metadata';

const callerRate = { max: 60, seconds: 10 * 60, description: '60 registrations per 10 minutes from one address' };
// A caller's address can be forged where no proxy stands in front, so the table has a bound of its own.
const overallRate = { max: 1000, seconds: 10 * 60, description: '1,000 registrations per 10 minutes' };

/** Dynamic registration (RFC 7591). It is open to anyone, and gives no access until a user approves. */
export async function registerClient(metadata: unknown, callerAddress: string): Promise<Record<string, unknown>> {
  const fields = readClientMetadata(metadata, 'client_secret_basic');
  await spendRateLimit(`oauth-register:${hashSecret(callerAddress)}`, callerRate);
  await spendRateLimit('oauth-register', overallRate);
  const method = fields.authMethods[0]!;
  const secret = method.startsWith('client_secret') ? newSecret('secret') : null;
  const id = randomUUID();
  await database()
    .insert(oauthClients)
    .values({
      ...fields,
      id,
      authMethods: [method],
      secretHash: secret && hashSecret(secret),
      keepUntil: secondsFromNow(keptSeconds.neverApproved),
    });
  return {
    client_id: id,
    client_id_issued_at: Math.floor(Date.now() / 1000),
    ...(secret && { client_secret: secret, client_secret_expires_at: 0 }),
    client_name: fields.name,
    redirect_uris: fields.redirectUris,
    token_endpoint_auth_method: method,
    grant_types: grantTypes,
    response_types: ['code'],
  };
}
