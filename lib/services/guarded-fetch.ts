import { lookup } from 'node:dns/promises';
import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http';
import https from 'node:https';
import type { LookupFunction } from 'node:net';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import ipaddr from 'ipaddr.js';
import { settings } from '@/lib/platform/settings';

export type FetchFailure = 'refused' | 'too_large' | 'too_many_redirects' | 'timed_out' | 'unreachable';

/** Its message is fit to show. */
export class FetchError extends Error {
  /** False where no connection was made, so that a write is safe to try again. */
  mayHaveArrived = false;

  constructor(
    readonly failure: FetchFailure,
    message: string,
  ) {
    super(message);
  }
}

export interface Fetched {
  /** Where the redirects ended. */
  url: string;
  /** Each address that redirected, in order. */
  redirects: { url: string; status: number }[];
  status: number;
  headers: IncomingHttpHeaders;
  /** Unpacked, if it was gzipped. */
  body: Buffer;
}

export const fetchLimits = { bytes: 5 * 2 ** 20, milliseconds: 15_000, redirects: 5 };

export interface FetchOptions extends Partial<typeof fetchLimits> {
  /** A write follows only a 307 or 308 within its origin. Any other redirect is its answer. */
  method?: 'GET' | 'HEAD' | 'POST' | 'PUT' | 'DELETE';
  /** After a redirect to another origin, only User-Agent and the Accept headers are still sent. */
  headers?: Record<string, string>;
  body?: string | Buffer;
  /** False makes a redirect the answer, for a crawler, which must ask robots.txt before each step. */
  followsRedirects?: boolean;
}

type Outgoing = Required<Pick<FetchOptions, 'method' | 'headers'>> &
  Pick<FetchOptions, 'body'> & { onConnect: () => void };

const REDIRECTS = [301, 302, 303, 307, 308];
const defaultHeaders = { 'user-agent': 'Mozilla/5.0 (compatible; Pagetide)', 'accept-encoding': 'gzip', accept: '*/*' };
const GLOBAL_IPV6 = ipaddr.parseCIDR('2000::/3');

/** False for private, loopback, link-local and reserved addresses, in any notation, and for what is no address. */
export function isPublicAddress(text: string): boolean {
  if (!ipaddr.isValid(text)) return false;
  const address = ipaddr.parse(text);
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_IPV6));
}

export function isAllowedByOperator({ hostname, port, protocol }: URL): boolean {
  const allowed = (settings().PAGETIDE_FETCH_ALLOW ?? '').toLowerCase().split(/[\s,]+/);
  return allowed.includes(hostname) || allowed.includes(`${hostname}:${port || (protocol === 'https:' ? 443 : 80)}`);
}

/** Checks what the name resolves to, and answers with a lookup that gives only that, so DNS is never asked twice. */
async function checkedLookup(url: URL): Promise<LookupFunction> {
  if (!/^https?:$/.test(url.protocol) || url.username || url.password) {
    throw new FetchError('refused', 'Only http and https addresses without a user name can be fetched.');
  }
  const addresses = await lookup(url.hostname.replace(/^\[|\]$/g, ''), { all: true });
  if (!isAllowedByOperator(url) && !addresses.every(({ address }) => isPublicAddress(address))) {
    throw new FetchError(
      'refused',
      `${url.host} is not a public address. The operator can allow it in PAGETIDE_FETCH_ALLOW.`,
    );
  }
  return (_name, { all }, answer) =>
    all ? answer(null, addresses) : answer(null, addresses[0]!.address, addresses[0]!.family);
}

async function request(
  url: URL,
  { body, onConnect, ...outgoing }: Outgoing,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  signal.throwIfAborted();
  return new Promise((resolve, reject) => {
    // A DNS lookup cannot be aborted, only abandoned.
    signal.addEventListener('abort', reject, { once: true });
    checkedLookup(url)
      .then((pinned) => {
        const options = { ...outgoing, signal, lookup: pinned, agent: false };
        const isSecure = url.protocol === 'https:';
        (isSecure ? https : http)
          .request(url, options, resolve)
          .on('socket', (socket) => socket.once(isSecure ? 'secureConnect' : 'connect', onConnect))
          .on('error', reject)
          .end(body);
      })
      .catch(reject);
  });
}

async function readBody(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const tooLarge = new FetchError('too_large', `The answer is larger than ${+(maxBytes / 2 ** 20).toFixed(2)} MB.`);
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response as AsyncIterable<Buffer>) {
    if ((size += chunk.length) > maxBytes) throw tooLarge;
    chunks.push(chunk);
  }
  let body = Buffer.concat(chunks);
  // Twice, for a .gz file that the server compresses again.
  for (let layer = 0; layer < 2 && body[0] === 0x1f && body[1] === 0x8b; layer++) {
    body = await promisify(gunzip)(body, { maxOutputLength: maxBytes }).catch((error: unknown) => {
      throw error instanceof RangeError ? tooLarge : error;
    });
  }
  return body;
}

function harmlessHeaders(headers: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(headers).filter(([name]) => /^(user-agent$|accept)/i.test(name)));
}

/** A POST that turned into a GET would look like a success, and its body is for the first origin alone. */
function follows(method: Outgoing['method'], status: number, isSameOrigin: boolean): boolean {
  return method === 'GET' || method === 'HEAD'
    ? REDIRECTS.includes(status)
    : isSameOrigin && [307, 308].includes(status);
}

/** The one way to call an address that a user gave. Any status is an answer; it rejects only with a FetchError. */
export async function guardedFetch(address: string, options: FetchOptions = {}): Promise<Fetched> {
  const { method = 'GET', headers: ownHeaders, body, followsRedirects = true, ...ownLimits } = options;
  const limits = { ...fetchLimits, ...ownLimits };
  const signal = AbortSignal.timeout(limits.milliseconds);
  const redirects: Fetched['redirects'] = [];
  let headers: Record<string, string> = { ...defaultHeaders, ...ownHeaders };
  let url = URL.parse(address);
  let mayHaveArrived = false;
  const onConnect = (): void => void (mayHaveArrived = true);
  try {
    while (redirects.length <= limits.redirects) {
      if (!url) throw new FetchError('refused', 'That is not a web address.');
      const response: IncomingMessage = await request(url, { method, headers, body, onConnect }, signal);
      const status = response.statusCode!;
      const { location } = response.headers;
      const next: URL | null = location ? URL.parse(location, url.href) : null;
      const isSameOrigin = next?.origin === url.origin;
      if (!location || !followsRedirects || !follows(method, status, isSameOrigin)) {
        const answer = await readBody(response, limits.bytes);
        return { url: url.href, redirects, status, headers: response.headers, body: answer };
      }
      response.destroy();
      redirects.push({ url: url.href, status });
      if (!isSameOrigin) headers = harmlessHeaders(headers);
      url = next;
    }
    throw new FetchError('too_many_redirects', `The address redirects more than ${limits.redirects} times.`);
  } catch (error) {
    if (error instanceof FetchError) throw Object.assign(error, { mayHaveArrived });
    const { code = 'no answer' } = error as NodeJS.ErrnoException;
    const failure = signal.aborted
      ? new FetchError('timed_out', `${url?.host} did not answer within ${limits.milliseconds / 1000} seconds.`)
      : new FetchError('unreachable', `${url?.host} could not be read (${code}).`);
    throw Object.assign(failure, { mayHaveArrived });
  }
}
