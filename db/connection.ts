import { drizzle, type NodePgDatabase } from 'drizzle-orm/node-postgres';
import type pg from 'pg';
import { PreparingPool } from './preparing-pool';

/** The pool or an open transaction. */
export type Database = NodePgDatabase;

/** An open transaction. `$client` is its connection, for COPY and for the job queue. */
export type Transaction = NodePgDatabase & { $client: pg.PoolClient };

// Kept on globalThis because Next.js loads a module once per route bundle and again on each hot reload.
const shared = globalThis as {
  pagetideDatabase?: NodePgDatabase & { $client: pg.Pool };
  pagetideConsistentReads?: WeakSet<Database>;
};

export function database(): NodePgDatabase & { $client: pg.Pool } {
  if (shared.pagetideDatabase) return shared.pagetideDatabase;
  const connectionString = process.env.DATABASE_URL;
  if (!connectionString) throw new Error('DATABASE_URL is not set. Start Pagetide with `npm start`.');
  const pool = new PreparingPool({ connectionString, max: 12, connectionTimeoutMillis: 30_000 });
  // Without listeners a dropped connection would end the process. The query in flight still rejects.
  pool.on('error', () => {});
  pool.on('connect', (client) => client.on('error', () => {}));
  return (shared.pagetideDatabase = drizzle(pool, { casing: 'snake_case' }));
}

async function within<T>(begin: string, work: (tx: Transaction) => Promise<T>): Promise<T> {
  const client = await database().$client.connect();
  let broken = false;
  try {
    await client.query(begin);
    const result = await work(drizzle(client, { casing: 'snake_case' }));
    await client.query('commit');
    return result;
  } catch (error) {
    await client.query('rollback').catch(() => (broken = true));
    throw error;
  } finally {
    client.release(broken);
  }
}

export function transaction<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
  return within('begin', work);
}

const consistentReads = (shared.pagetideConsistentReads ??= new WeakSet());

/** Every query inside sees the same data, so an import that lands midway cannot make a report disagree with itself. */
export function consistentRead<T>(work: (tx: Transaction) => Promise<T>): Promise<T> {
  return within('begin isolation level repeatable read read only', (tx) => {
    consistentReads.add(tx);
    return work(tx);
  });
}

export const isConsistentRead = (db: Database): boolean => consistentReads.has(db);

export async function closeDatabase(): Promise<void> {
  const open = shared.pagetideDatabase;
  delete shared.pagetideDatabase;
  await open?.$client.end();
}
