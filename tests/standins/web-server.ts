import { once } from 'node:events';
import { createServer } from 'node:http';

/** A web server on loopback. A page is its content, or a function of the response and the request's body. */
export async function startWebServer(pages = {}) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    requests.push({ method: request.method, path: request.url, headers: request.headers, body });
    const page = pages[request.url];
    if (typeof page === 'function') page(response, body);
    else response.writeHead(page === undefined ? 404 : 200).end(page);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address() as { port: number };
  return {
    pages,
    requests,
    port,
    host: `127.0.0.1:${port}`,
    url: `http://127.0.0.1:${port}`,
    stop() {
      server.closeAllConnections();
      server.close();
    },
  };
}

export const redirectTo =
  (location, status = 302) =>
  (response) =>
    response.writeHead(status, { location }).end();
