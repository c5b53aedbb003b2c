import { fileURLToPath } from 'node:url';
import { drizzle } from 'drizzle-orm/node-postgres';
import { migrate } from 'drizzle-orm/node-postgres/migrator';
import { database } from './connection';

const migrationsFolder = fileURLToPath(new URL('./migrations', import.meta.url));

/** Brings the schema up to date. The lock lets processes that start together migrate once. */
export async function migrateDatabase(installQueues: () => Promise<void>): Promise<void> {
  const client = await database().$client.connect();
  try {
    await client.query(`select pg_advisory_lock(hashtext('pagetide:migrate'))`);
    await migrate(drizzle(client), { migrationsFolder });
    await installQueues();
  } finally {
    // Closing the connection releases the lock.
    client.release(true);
  }
}
