import { randomUUID } from 'node:crypto';
import pg from 'pg';
import { afterAll, beforeAll, inject } from 'vitest';
import { closeDatabase } from '@/db/connection';
import { startWorker } from '@/lib/jobs/worker';
import { closeSender } from '@/lib/platform/queue/boss';

/** A new database on the run's server. Its template is `migrated`, or `template0` for an empty one. */
export async function createDatabase(template = 'migrated') {
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  const admin = new pg.Client(inject('postgresUrl'));
  await admin.connect();
  await admin.query(`create database ${name} template ${template}`);
  await admin.end();
  return inject('postgresUrl').replace(/postgres$/, name);
}

/** Gives the test file a database of its own and, if asked, a real worker on it. */
export function withDatabase({ worker = false } = {}) {
  let running;
  beforeAll(async () => {
    process.env.DATABASE_URL = await createDatabase();
    if (worker) running = await startWorker();
  });
  afterAll(async () => {
    await running?.stop();
    await closeSender();
    await closeDatabase();
  });
}
