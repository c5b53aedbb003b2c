import type { z } from 'zod';
import { FetchError, guardedFetch, type Fetched, type FetchOptions } from '../guarded-fetch';
import { explainRefusal, WordPressError } from './failure';

export interface WordPressAccount {
  /** As WordPress announces it: `…/wp-json/`, or `…/?rest_route=/` with plain permalinks. */
  apiRoot: string;
  username: string;
  password: string;
}

/** Saving a post runs every plugin's hooks, which on cheap hosting takes a while. */
const WRITE_MS = 30_000;

export async function fetchFromWordPress(address: string, options?: FetchOptions): Promise<Fetched> {
  try {
    return await guardedFetch(address, options);
  } catch (error) {
    if (!(error instanceof FetchError)) throw error;
    const isPassing = error.failure === 'timed_out' || error.failure === 'unreachable';
    throw new WordPressError(error.message, { isPassing, mayHaveArrived: error.mayHaveArrived });
  }
}

/** Plugins print byte order marks and PHP warnings ahead of the JSON. */
function jsonIn(body: Buffer): unknown {
  const text = body.toString().trim();
  for (const start of [0, text.search(/\{"|\[\{"|\[\]$/)]) {
    try {
      return JSON.parse(text.slice(start));
    } catch {
      continue;
    }
  }
  return undefined;
}

function addressOf(apiRoot: string, route: string, query: Record<string, string>): string {
  const url = new URL(apiRoot);
  if (url.searchParams.has('rest_route')) url.searchParams.set('rest_route', `/${route}`);
  else url.pathname = url.pathname.replace(/\/?$/, `/${route}`);
  for (const [name, value] of Object.entries(query)) url.searchParams.set(name, value);
  return url.href;
}

/** A GET, or with `body` a POST. Only the fields in `query._fields` come back. It rejects only with a WordPressError. */
export async function callWordPress<Schema extends z.ZodType>(
  { apiRoot, username, password }: WordPressAccount,
  { route, query, body, schema }: { route: string; query: Record<string, string>; body?: object; schema: Schema },
): Promise<z.output<Schema>> {
  const headers = {
    authorization: `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`,
    accept: 'application/json',
    'cache-control': 'no-cache',
  };
  const write: FetchOptions | undefined = body && {
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json' },
    body: JSON.stringify(body),
    milliseconds: WRITE_MS,
  };
  const answer = await fetchFromWordPress(addressOf(apiRoot, route, query), write ?? { headers });
  // The password is not sent on to another origin, whose refusal would therefore mislead.
  if (new URL(answer.url).origin !== new URL(apiRoot).origin) throw explainRefusal(301, null);
  const json = jsonIn(answer.body);
  if (answer.status >= 300) throw explainRefusal(answer.status, json);
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  const facts = { code: 'not_rest', isPassing: true, mayHaveArrived: true };
  throw new WordPressError('The answer was not that of WordPress’s REST API.', facts);
}
