import { FetchError, guardedFetch } from '@/lib/services/guarded-fetch';
import { refusal } from '../errors';

// A token request may need the metadata and then the keys, and claude.ai waits 10 seconds for its answer.
const limits = { bytes: 64 * 1024, milliseconds: 4000, redirects: 0 };

const cacheSeconds = { least: 5 * 60, usual: 60 * 60, most: 24 * 60 * 60 };

export interface ClientDocument {
  json: unknown;
  freshSeconds: number;
}

function freshSeconds(cacheControl = ''): number {
  if (/no-store|no-cache/i.test(cacheControl)) return cacheSeconds.least;
  const maxAge = Number(/\bmax-age=(\d+)/i.exec(cacheControl)?.[1] ?? cacheSeconds.usual);
  return Math.min(Math.max(maxAge, cacheSeconds.least), cacheSeconds.most);
}

/** A client's JSON document. It throws a FetchError only where trying again later may help. */
export async function fetchDocument(address: string): Promise<ClientDocument> {
  if (!address.startsWith('https://')) throw refusal('invalid_client', `${address} is not an HTTPS address.`);
  const { status, headers, body } = await guardedFetch(address, limits).catch((error: FetchError) => {
    if (error.failure === 'timed_out' || error.failure === 'unreachable') throw error;
    const cause = error.failure === 'too_many_redirects' ? 'It redirects, which is not allowed.' : error.message;
    throw refusal('invalid_client', `${address} cannot be used. ${cause}`);
  });
  // A firewall in front of the client's site answers 403 or 429 to servers, which says nothing about the client.
  if (status >= 500 || status === 403 || status === 429)
    throw new FetchError('unreachable', `${address} answered with status ${status}.`);
  if (status !== 200) throw refusal('invalid_client', `${address} answered with status ${status}.`);
  try {
    return { json: JSON.parse(body.toString()), freshSeconds: freshSeconds(headers['cache-control']) };
  } catch {
    throw refusal('invalid_client', `${address} is not JSON.`);
  }
}
