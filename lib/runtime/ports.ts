import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';

/** Proves that the port can be listened on, and returns it. Port 0 picks a free one. */
export async function claimablePort(port = 0, host = '127.0.0.1'): Promise<number> {
  const server = createServer((socket) => socket.destroy()).listen(port, host);
  await once(server, 'listening');
  const bound = (server.address() as AddressInfo).port;
  await new Promise((resolve) => server.close(resolve));
  return bound;
}
