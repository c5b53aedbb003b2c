import { eq } from 'drizzle-orm';
import { database } from '@/db/connection';
import { oauthClients, type OAuthClient } from '@/db/schema/oauth';
import { log } from '@/lib/platform/log';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { FetchError } from '@/lib/services/guarded-fetch';
import { isRefusal, refusal } from '../errors';
import { keptSeconds } from '../prune';
import { secondsFromNow } from '../tokens';
import { readClientMetadata } from './client-metadata';
import { fetchDocument, type ClientDocument } from './fetch-document';
import { knownDocuments } from './known-documents';

const RETRY_SECONDS = 5 * 60;

const newDocumentRate = { max: 30, seconds: 10 * 60, description: '30 new apps per 10 minutes' };

/** An id that is an address names a client metadata document. Its host is then the one proven fact about the app. */
export function documentHost(clientId: string): string | null {
  const url = URL.parse(clientId);
  // Comparing with `href` rules out dot segments and other second spellings.
  const isPlain = url?.href === clientId && url.pathname !== '/' && !clientId.includes('#');
  return isPlain && url.protocol === 'https:' && !url.username && !url.password ? url.host : null;
}

/** For a client with no stored copy to fall back on. The real document is soon asked for again, and then wins. */
async function firstDocument(id: string): Promise<ClientDocument> {
  try {
    return await fetchDocument(id);
  } catch (error) {
    if (!(error instanceof FetchError)) throw error;
    const known = knownDocuments.get(id);
    if (!known) throw refusal('invalid_client', error.message);
    log('warn', `Using the built-in description of ${known.client_name}: ${error.message}`);
    return { json: { client_id: id, ...known }, freshSeconds: RETRY_SECONDS };
  }
}

async function storeDocument(id: string, { json, freshSeconds }: ClientDocument): Promise<OAuthClient> {
  if ((json as { client_id?: unknown } | null)?.client_id !== id)
    throw refusal('invalid_client', `The document at ${id} names another client_id.`);
  const given = readClientMetadata(json, 'none');
  const authMethods = given.authMethods.filter((method) => !method.startsWith('client_secret'));
  if (authMethods.length === 0) throw refusal('invalid_client', 'A public document cannot rely on a client secret.');
  const fields = { ...given, authMethods, staleAt: secondsFromNow(freshSeconds) };
  const [client] = await database()
    .insert(oauthClients)
    .values({ id, ...fields, keepUntil: secondsFromNow(keptSeconds.neverApproved) })
    // Keys that were read from `jwksUri` are forgotten with the old document, so a withdrawn key stops working.
    .onConflictDoUpdate({ target: oauthClients.id, set: fields })
    .returning();
  return client!;
}

async function refreshed(client: OAuthClient): Promise<OAuthClient> {
  if (!client.staleAt || client.staleAt > new Date()) return client;
  try {
    return await storeDocument(client.id, await fetchDocument(client.id));
  } catch (error) {
    if (isRefusal(error)) throw refusal('invalid_client', error.message);
    if (!(error instanceof FetchError)) throw error;
    // An outage at the client's site must not sign all of its users out.
    const later = { staleAt: secondsFromNow(RETRY_SECONDS) };
    await database().update(oauthClients).set(later).where(eq(oauthClients.id, client.id));
    return client;
  }
}

/** A document that is not stored yet is fetched only for a signed-in user, who has a limit of their own. */
export async function findClient(id: string, askingUserId?: string): Promise<OAuthClient> {
  const unknown = refusal('invalid_client', 'This app is not registered here. Remove the connection and add it again.');
  if (!/^[!-~]{1,1000}$/.test(id)) throw unknown;
  const [stored] = await database().select().from(oauthClients).where(eq(oauthClients.id, id));
  if (stored) return refreshed(stored);
  if (!askingUserId || !documentHost(id)) throw unknown;
  await spendRateLimit(`oauth-document:${askingUserId}`, newDocumentRate);
  return storeDocument(id, await firstDocument(id));
}
