import { createMcpHandler } from '@modelcontextprotocol/server';
import { settings } from '@/lib/config/settings';
import { AppError, internalError, notFound } from '@/lib/core/errors';
import { logError } from '@/lib/core/log';
import { bearerChallenge } from '@/lib/oauth/metadata';
import { checkOrigin } from './check-origin';
import { openConnection, type Connection } from './connection';
import { identifyCaller } from './identify-caller';
import { buildServer } from './server';

const MAX_BODY_BYTES = 4 * 1024 * 1024;

/** JSON-RPC leaves -32000 to -32099 to the server. */
const REFUSED = -32000;

const handler = createMcpHandler(({ authInfo }) => buildServer(authInfo!.extra!.connection as Connection), {
  maxRequestBodySize: MAX_BODY_BYTES,
});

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

function answerBrowser(): Response {
  return new Response('This is Pagetide’s MCP endpoint. Paste this address into your assistant.', {
    headers: { 'content-type': 'text/plain; charset=utf-8' },
  });
}

/** Serves the MCP endpoint, statelessly, to both generations of the protocol. */
export async function handleMcpRequest(request: Request): Promise<Response> {
  try {
    const url = new URL(request.url);
    if (url.pathname !== settings().PAGETIDE_MCP_PATH) throw notFound('MCP endpoint');
    if (isBrowserVisit(request)) return answerBrowser();
    checkOrigin(request);
    const connection = await openConnection(await identifyCaller(request), url.searchParams);
    // The SDK hands this through to the factory above, and reads none of it.
    return await handler.fetch(request, { authInfo: { token: '', clientId: '', scopes: [], extra: { connection } } });
  } catch (error) {
    return refusal(error, request);
  }
}
