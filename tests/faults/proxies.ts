import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';

// A proxy asks `meddle(text)` about each request. It answers null, or a fault whose `kind` is one of:
//   error    refused with a 503 or 421, before the service sees it
//   drop     the service does the work, and the connection is cut in place of its answer
//   timeout  the service does the work, and its answer never comes; `strike` is called once the caller gives up
//   other    the service does the work, and its answer waits for `strike(callerPort)`

async function listen(server, scheme) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const host = `127.0.0.1:${server.address().port}`;
  return { host, url: `${scheme}://${host}`, stop: () => server.close().closeAllConnections?.() };
}

/** Resolves with whether the answer should still be sent. */
async function withhold(fault, socket) {
  if (fault.kind === 'drop') socket.destroy();
  if (fault.kind === 'timeout' && !socket.destroyed) await new Promise((resolve) => socket.once('close', resolve));
  await fault.strike(socket.remotePort);
  return !socket.destroyed;
}

/** `target` is an origin, or a function of the request's body that gives one. */
export function httpProxy(target, meddle) {
  async function serve(request, response) {
    const body = Buffer.concat(await request.toArray());
    const { method, url, headers, socket } = request;
    const fault = meddle(`${method} ${url} ${body}`);
    if (fault?.kind === 'error') {
      await fault.strike();
      return response.writeHead(503, { 'content-type': 'text/html' }).end('<h1>Service Unavailable</h1>');
    }
    const origin = typeof target === 'string' ? target : target(body.toString());
    const [answer] = await once(http.request(origin + url, { method, headers, agent: false }).end(body), 'response');
    const content = Buffer.concat(await answer.toArray());
    if (!fault || (await withhold(fault, socket))) response.writeHead(answer.statusCode, answer.headers).end(content);
  }
  const server = http.createServer((request, response) => serve(request, response).catch(() => response.destroy()));
  return listen(server, 'http');
}

/** It asks about `CONNECT` when a client arrives, and about `MESSAGE` when the server has taken one. */
export function smtpProxy(target, meddle) {
  const server = net.createServer(async (client) => {
    client.on('error', () => {});
    const early = meddle('CONNECT');
    if (early?.kind === 'error') return client.end('421 Try again later\r\n', early.strike);
    if (early) return withhold(early, client.resume());
    const upstream = net.connect(Number(new URL(target).port), '127.0.0.1').on('error', () => client.destroy());
    client.on('close', () => upstream.destroy()).pipe(upstream);
    let isInData = false;
    upstream.on('data', async (reply) => {
      const fault = isInData && meddle('MESSAGE');
      isInData = reply.toString().startsWith('354');
      if (!fault || (await withhold(fault, client))) client.write(reply);
    });
  });
  return listen(server, 'smtp');
}
