import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';

export interface HeldPort {
  port: number;
  release: () => Promise<void>;
}

/** Keeps others off the port until it is released, and hangs up on whoever connects. Port 0 picks a free one. */
export async function holdPort(port = 0, host = '127.0.0.1'): Promise<HeldPort> {
  const server = createServer((socket) => socket.destroy()).listen(port, host);
  await once(server, 'listening');
  server.unref();
  return {
    port: (server.address() as AddressInfo).port,
    release: () => new Promise((resolve) => server.close(() => resolve())),
  };
}

/** A port that is free at this moment. */
export async function claimablePort(): Promise<number> {
  const { port, release } = await holdPort();
  await release();
  return port;
}
