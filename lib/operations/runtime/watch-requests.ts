import { randomUUID } from 'node:crypto';
import { subscribe } from 'node:diagnostics_channel';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import { log } from '@/lib/platform/log';
import { logContext } from '@/lib/platform/log-context';

interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  server: Server;
}

const SLOW_MS = 2000;

/** A proxy's id is kept, so that its log and ours can be joined. */
function requestIdOf({ headers }: IncomingMessage): string {
  const given = String(headers['x-request-id'] ?? '');
  return /^[\w-]{8,64}$/.test(given) ? given : randomUUID();
}

function logExchange({ request, response }: Exchange, requestId: string, path: string, ms: number): void {
  const { method } = request;
  const status = response.headersSent ? response.statusCode : undefined;
  // Pages poll, so reads that went well would drown the rest.
  const isRoutine = (method === 'GET' || method === 'HEAD') && (status ?? 0) < 400 && ms < SLOW_MS;
  const level = (status ?? 0) >= 500 ? 'error' : isRoutine ? 'debug' : 'info';
  log(level, response.writableFinished ? 'Request' : 'Request broken off', { requestId, method, path, status, ms });
}

/**
 * Gives each request to this process an id and a log line. Next.js owns the server and its proxy sees only pages, so
 * this listens to Node itself.
 */
export function watchRequests(): void {
  const open = new Set<ServerResponse>();
  const servers = new Set<Server>();
  let isStopping = false;

  // Next.js stops listening, then waits for every connection, even one that a client merely keeps alive.
  function drain(): void {
    for (const response of open) if (!response.headersSent) response.setHeader('connection', 'close');
    if (open.size === 0) for (const server of servers) server.closeAllConnections();
  }

  subscribe('http.server.request.start', (message) => {
    const exchange = message as Exchange;
    const { request, response, server } = exchange;
    const [requestId, path, startedAt] = [requestIdOf(request), request.url!.split('?')[0]!, performance.now()];
    logContext.enterWith({ requestId });
    response.setHeader('x-request-id', requestId);
    servers.add(server);
    open.add(response);
    if (isStopping) drain();
    response.once('close', () => {
      open.delete(response);
      logExchange(exchange, requestId, path, Math.round(performance.now() - startedAt));
      if (isStopping) drain();
    });
  });

  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.on(signal, () => {
      if (!isStopping) log('info', 'The web server is stopping.', { openRequests: open.size });
      isStopping = true;
      drain();
    });
  }
}
