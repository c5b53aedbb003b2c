import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import pg from 'pg';
import { OperatorError } from '@/lib/platform/operator-error';
import { keptSecret } from './data-dir';
import { postgresProgram } from './postgres-binaries';
import { findPostgres, initializePostgres, launchPostgres, signalPostgresToStop } from './postgres-process';

export interface EmbeddedPostgres {
  url: string;
  /** Resolves if the server goes away while in use. */
  lost: Promise<void>;
  /** Stops the server, unless another command is still using it. */
  release: () => Promise<void>;
}

const START_TIMEOUT_MS = 120_000;
const MAX_LAUNCHES = 10;
const USERS_LOCK = `hashtext('pagetide:embedded-users')`;

/** Each command holds a shared lock while it uses the server. Null while the server is starting or stopping. */
async function joinUsers(url: string): Promise<pg.Client | null> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 }).on('error', () => {});
  try {
    await client.connect();
    await client.query(`select pg_advisory_lock_shared(${USERS_LOCK})`);
    return client;
  } catch (error) {
    await client.end().catch(() => {});
    if ((error as { code?: string }).code !== '28P01') return null;
    throw new OperatorError(
      'The embedded database refused its password. Restore the postgres-password file in the data directory.',
    );
  }
}

/** Starts the data directory's Postgres, or adopts one that another command, or a killed one, left running. */
export async function openEmbeddedPostgres(dataDir: string): Promise<EmbeddedPostgres> {
  const folder = path.join(dataDir, 'postgres');
  const password = keptSecret(path.join(dataDir, 'postgres-password'));
  const program = postgresProgram(dataDir);
  initializePostgres(folder, program, password);

  async function release(client: pg.Client): Promise<void> {
    const isLast = await client
      .query(`select pg_advisory_unlock_shared(${USERS_LOCK})`)
      .then(() => client.query<{ last: boolean }>(`select pg_try_advisory_lock(${USERS_LOCK}) as last`))
      .then(
        ({ rows }) => rows[0]?.last,
        () => false,
      );
    const server = isLast && findPostgres(folder);
    if (server) signalPostgresToStop(program, server);
    while (server && findPostgres(folder)?.pid === server.pid) await sleep(50);
    await client.end();
  }

  let launches = 0;
  let isLaunching = false;
  let failure = 'it did not answer in time.';
  for (const deadline = Date.now() + START_TIMEOUT_MS; Date.now() < deadline; await sleep(100)) {
    const server = findPostgres(folder);
    if (server?.port) {
      const url = `postgres://pagetide:${password}@127.0.0.1:${server.port}/postgres`;
      const client = await joinUsers(url);
      if (client)
        return { url, lost: new Promise((resolve) => client.once('end', resolve)), release: () => release(client) };
    } else if (!server && !isLaunching) {
      // A launch fails for a moment while a killed server's children are still exiting.
      if (++launches > MAX_LAUNCHES) break;
      isLaunching = true;
      const { exited } = await launchPostgres(folder, program, path.join(dataDir, 'postgres.log'));
      void exited.then(async (log) => {
        failure = log;
        await sleep(500, undefined, { ref: false });
        isLaunching = false;
      });
    }
  }
  throw new OperatorError(`The embedded database did not start: ${failure}`);
}
