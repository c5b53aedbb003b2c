import { AppError, internalError, notFound } from '@/lib/platform/errors';
import { logError } from '@/lib/platform/log';
import { Download } from '@/lib/traffic/downloads/download';
import { authenticate, type SignedInActor } from '@/lib/accounts/sign-in/authenticate';
import { readJson } from '@/lib/platform/read-body';
import { matchPath, type Route } from './route';
import { routes } from './routes';

const headers = { 'cache-control': 'no-store' };

function findRoute(method: string, pathname: string): { route: Route; parameters: Record<string, string> } {
  const segments = pathname.split('/').filter(Boolean).slice(2);
  const matches = routes.flatMap((route) => {
    const parameters = matchPath(route, segments);
    return parameters ? [{ route, parameters }] : [];
  });
  const match = matches.find(({ route }) => route.method === method);
  if (match) return match;
  if (matches.length === 0) throw notFound('Route');
  const allowed = new Set(matches.map(({ route }) => route.method));
  throw new AppError('method_not_allowed', `This route takes ${[...allowed].join(', ')}.`);
}

export function errorResponse(error: unknown, request: Request): Response {
  if (!(error instanceof AppError)) {
    logError(`${request.method} ${new URL(request.url).pathname}`, error);
    return Response.json({ error: internalError }, { status: 500, headers });
  }
  const response = Response.json({ error: error.toBody() }, { status: error.status, headers });
  if (error.code === 'unauthenticated') response.headers.set('www-authenticate', 'Bearer');
  // The rest of the body is left unread, and would stand before the connection's next request.
  if (error.code === 'too_large') response.headers.set('connection', 'close');
  if (error.code === 'rate_limited') {
    response.headers.set('retry-after', String((error.details as { retryAfter: number }).retryAfter));
  }
  return response;
}

/** Serves /api/v1: finds the route, identifies the caller, and hands the rest to the route's verb. */
export async function handleApiRequest(request: Request, signedInActor: SignedInActor): Promise<Response> {
  try {
    const url = new URL(request.url);
    const { route, parameters } = findRoute(request.method, url.pathname);
    const actor = await authenticate(request, signedInActor);
    const hasBody = route.method === 'POST' || route.method === 'PUT';
    const fields = hasBody ? await (route.readBody ?? readJson)(request, actor) : Object.fromEntries(url.searchParams);
    const answer = await route.verb(actor, { ...fields, ...parameters } as never);
    if (answer === undefined) return new Response(null, { status: 204, headers });
    if (answer instanceof Download) return answer.toResponse(headers);
    const isFinished = route.mayAnswerAtOnce && !Object.hasOwn(answer as object, 'jobId');
    return Response.json(answer, { status: isFinished ? 200 : (route.status ?? 200), headers });
  } catch (error) {
    return errorResponse(error, request);
  }
}
