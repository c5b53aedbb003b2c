import { AppError, internalError } from '@/lib/platform/errors';
import { logError } from '@/lib/platform/log';
import { authenticateClient } from '@/lib/accounts/oauth/clients/authenticate-client';
import { registerClient } from '@/lib/accounts/oauth/clients/register-client';
import { errorFields, isRefusal, refusal } from '@/lib/accounts/oauth/errors';
import { issueTokens } from '@/lib/accounts/oauth/issue-tokens';
import { authorizationServerMetadata, protectedResourceMetadata } from '@/lib/accounts/oauth/metadata';
import { readParameters } from '@/lib/accounts/oauth/parameters';
import { mcpPath } from '@/lib/accounts/oauth/resource';
import { revokeToken } from '@/lib/accounts/oauth/revoke-token';
import { FetchError } from '@/lib/services/guarded-fetch';
import { readJson, readText } from '@/lib/platform/read-body';

interface Endpoint {
  method: 'GET' | 'POST';
  status?: 201;
  answer: (request: Request) => unknown;
}

// Open to every origin, for clients that run in a browser: none of these endpoints reads a cookie.
const headers = {
  'access-control-allow-origin': '*',
  'access-control-allow-headers': 'authorization, content-type, mcp-protocol-version, *',
  'access-control-expose-headers': 'retry-after, www-authenticate',
  'cache-control': 'no-store',
};

function clientEndpoint(act: typeof issueTokens): Endpoint {
  async function answer(request: Request): Promise<unknown> {
    if (!/^application\/x-www-form-urlencoded\b/i.test(request.headers.get('content-type') ?? ''))
      throw refusal('invalid_request', 'The body must be application/x-www-form-urlencoded.');
    const form = readParameters(new URLSearchParams(await readText(request)));
    return act(await authenticateClient(form, request.headers.get('authorization')), form);
  }
  return { method: 'POST', answer };
}

async function register(request: Request): Promise<unknown> {
  // The last entry is the one that the nearest proxy added.
  const caller = request.headers.get('x-forwarded-for')?.split(',').at(-1)?.trim() ?? '';
  return registerClient(await readJson(request), caller);
}

function findEndpoint(pathname: string): Endpoint | undefined {
  const suffix = mcpPath();
  if (!suffix) return undefined;
  const endpoints: Record<string, Endpoint> = {
    '/oauth/token': clientEndpoint(issueTokens),
    '/oauth/revoke': clientEndpoint(revokeToken),
    '/oauth/register': { method: 'POST', status: 201, answer: register },
  };
  for (const tail of ['', suffix]) {
    endpoints[`/.well-known/oauth-protected-resource${tail}`] = { method: 'GET', answer: protectedResourceMetadata };
    endpoints[`/.well-known/oauth-authorization-server${tail}`] = {
      method: 'GET',
      answer: authorizationServerMetadata,
    };
  }
  return endpoints[pathname];
}

function failure(status: number, name: string, message: string, more: Record<string, string> = {}): Response {
  return Response.json(errorFields({ name, message }), { status, headers: { ...headers, ...more } });
}

function errorResponse(error: unknown, request: Request): Response {
  if (isRefusal(error)) {
    const challenge = error.code === 401 && request.headers.has('authorization');
    return failure(
      error.code,
      error.name,
      error.message,
      challenge ? { 'www-authenticate': 'Basic realm="Pagetide"' } : {},
    );
  }
  if (error instanceof FetchError) return failure(503, 'temporarily_unavailable', error.message);
  if (error instanceof AppError && error.code === 'rate_limited') {
    const { retryAfter } = error.details as { retryAfter: number };
    return failure(429, 'too_many_requests', error.message, { 'retry-after': String(retryAfter) });
  }
  if (error instanceof AppError) return failure(error.status, 'invalid_request', error.message);
  logError(`${request.method} ${new URL(request.url).pathname}`, error);
  return failure(500, 'server_error', internalError.message);
}

/** Serves every part of OAuth that an app calls by itself. With MCP switched off, none of it exists. */
export async function handleOAuthRequest(request: Request): Promise<Response> {
  const endpoint = findEndpoint(new URL(request.url).pathname);
  if (!endpoint) return failure(404, 'not_found', 'There is nothing at this address.');
  if (request.method === 'OPTIONS') return new Response(null, { status: 204, headers });
  if (request.method.replace('HEAD', 'GET') !== endpoint.method)
    return failure(405, 'invalid_request', `This endpoint takes ${endpoint.method}.`, { allow: endpoint.method });
  try {
    return Response.json(await endpoint.answer(request), { status: endpoint.status ?? 200, headers });
  } catch (error) {
    return errorResponse(error, request);
  }
}
