import { database } from '@/db/connection';

/** After a job's time has been moved in the database. Without it, workers notice at their next poll. */
export function wakeWorkers() {
  return database().$client.query(
    `select pg_notify('pgboss_' || left(encode(sha224('pgboss'), 'hex'), 24), name) from pgboss.queue`,
  );
}
