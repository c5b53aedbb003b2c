import { createMcpHandler } from '@modelcontextprotocol/server';
import { readText } from '@/lib/platform/read-body';
import { settings } from '@/lib/platform/settings';
import { AppError, internalError, notFound } from '@/lib/platform/errors';
import { logError } from '@/lib/platform/log';
import { bearerChallenge } from '@/lib/accounts/oauth/metadata';
import { checkOrigin } from './check-origin';
import { openConnection, type Connection } from './connection';
import { readableByHost } from './host-origins';
import { countMessage, identifyCaller, type Caller } from './identify-caller';
import { buildServer } from './server';

const MAX_BODY_MEGABYTES = 4;
const MAX_BATCH = 100;

/** JSON-RPC leaves -32000 to -32099 to the server. */
const REFUSED = -32000;

const handler = createMcpHandler(({ authInfo }) => buildServer(authInfo!.extra!.connection as Connection));

/** Undefined for what is not JSON, which the SDK then answers as an empty body: with a parse error. */
async function readMessages(request: Request, caller: Caller): Promise<unknown> {
  const text = await readText(request, MAX_BODY_MEGABYTES);
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch {
    return undefined;
  }
  // Revision 2025-03-26 has batches, which must be no way around the rate limit.
  const count = Array.isArray(body) ? body.length : 1;
  if (count > MAX_BATCH) throw new AppError('too_large', `A batch may hold at most ${MAX_BATCH} messages.`);
  for (let counted = 1; counted < count; counted++) await countMessage(caller);
  return body;
}

function refusal(error: unknown, request: Request): Response {
  if (!(error instanceof AppError)) logError('MCP request', error);
  const { code, message, details } = error instanceof AppError ? error : internalError;
  const response = Response.json(
    { jsonrpc: '2.0', id: null, error: { code: REFUSED, message, data: { code } } },
    { status: error instanceof AppError ? error.status : 500, headers: { 'cache-control': 'no-store' } },
  );
  if (code === 'unauthenticated') response.headers.set('www-authenticate', bearerChallenge(request));
  if (code === 'rate_limited')
    response.headers.set('retry-after', String((details as { retryAfter: number }).retryAfter));
  return response;
}

function isBrowserVisit({ method, headers }: Request): boolean {
  return method === 'GET' && (headers.get('accept') ?? '').includes('text/html');
}

/** Relative, so that it works under whichever name the server was reached by. */
function answerBrowser({ search }: URL): Response {
  return new Response(null, { status: 303, headers: { location: `/mcp-setup${search}`, 'cache-control': 'no-store' } });
}

/** curl and most HTTP libraries accept anything, where the SDK looks for both types by name. */
function withAcceptSpelledOut(given: Headers): Headers {
  const headers = new Headers(given);
  if ((given.get('accept') ?? '*/*').includes('*/*')) headers.set('accept', 'application/json, text/event-stream');
  return headers;
}

async function answer(request: Request): Promise<Response> {
  try {
    const url = new URL(request.url);
    if (url.pathname !== settings().PAGETIDE_MCP_PATH) throw notFound('MCP endpoint');
    if (isBrowserVisit(request)) return answerBrowser(url);
    checkOrigin(request);
    if (request.method === 'OPTIONS') return new Response(null, { status: 204 });
    const caller = await identifyCaller(request);
    const connection = await openConnection(caller.actor, url.searchParams);
    const parsedBody = await readMessages(request, caller);
    // The SDK hands this through to the factory above, and reads none of it.
    const authInfo = { token: '', clientId: '', scopes: [], extra: { connection } };
    const { method, signal } = request;
    const headers = withAcceptSpelledOut(request.headers);
    return await handler.fetch(new Request(url, { method, headers, signal }), { authInfo, parsedBody });
  } catch (error) {
    return refusal(error, request);
  }
}

/** Serves the MCP endpoint, statelessly, to both generations of the protocol. */
export async function handleMcpRequest(request: Request): Promise<Response> {
  return readableByHost(await answer(request), request);
}
