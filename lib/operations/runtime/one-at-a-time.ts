import { database } from '@/db/connection';

/** Of the processes that share the database, one at a time runs the work of this name. A killed one holds nobody up. */
export async function oneAtATime<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  const client = await database().$client.connect();
  try {
    await client.query('select pg_advisory_lock(hashtext($1))', [`pagetide:${name}`]);
    return await work();
  } finally {
    // Closing the connection releases the lock.
    client.release(true);
  }
}
