import { decodeJwt } from 'jose';
import type { OAuthClient } from '@/db/schema/oauth';
import { refusal } from '../errors';
import type { Parameters } from '../parameters';
import { hashSecret } from '../tokens';
import { findClient } from './find-client';
import { verifyAssertion } from './verify-assertion';

const ASSERTION_TYPE = 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer';

interface Credentials {
  id?: string;
  secret?: string;
  assertion?: string;
}

function credentialsIn(form: Parameters, authorization: string | null): Credentials {
  const basic = /^Basic\s+(\S+)$/i.exec(authorization ?? '')?.[1];
  const { client_id: id, client_secret: secret, client_assertion: assertion } = form;
  if (assertion && (basic || secret)) throw refusal('invalid_request', 'Use one way to authenticate the client.');
  if (assertion && form.client_assertion_type !== ASSERTION_TYPE)
    throw refusal('invalid_request', `client_assertion_type must be ${ASSERTION_TYPE}.`);
  try {
    if (assertion) return { id: id ?? decodeJwt(assertion).sub, assertion };
    if (!basic) return { id, secret };
    const pair = atob(basic);
    const colon = pair.lastIndexOf(':');
    return { id: decodeURIComponent(pair.slice(0, colon)), secret: decodeURIComponent(pair.slice(colon + 1)) };
  } catch {
    throw refusal('invalid_client', 'The client’s credentials cannot be read.');
  }
}

/** The client behind a request to the token or revocation endpoint, proven in a way that its metadata allows. */
export async function authenticateClient(form: Parameters, authorization: string | null): Promise<OAuthClient> {
  const { id, secret, assertion } = credentialsIn(form, authorization);
  if (typeof id !== 'string') throw refusal('invalid_client', 'client_id is required.');
  const client = await findClient(id);
  if (assertion && client.authMethods.includes('private_key_jwt')) {
    await verifyAssertion(client, assertion);
    return client;
  }
  const isProven = secret
    ? hashSecret(secret) === client.secretHash
    : !assertion && client.authMethods.includes('none');
  if (isProven) return client;
  throw refusal('invalid_client', `The client’s credentials are wrong. It must use ${client.authMethods[0]}.`);
}
