import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { closeDatabase, database } from '@/db/connection';
import { migrateDatabase } from '@/db/migrate';
import { installQueues } from '@/lib/platform/queue/boss';
import { openEmbeddedPostgres } from '@/lib/operations/runtime/embedded-postgres';

/** One real Postgres for the whole run, holding a migrated template that each test file copies. */
export default async function setup(project) {
  const dataDir = mkdtempSync(path.join(tmpdir(), 'pagetide-test-'));
  const server = await openEmbeddedPostgres(dataDir);
  const teardown = async () => {
    await closeDatabase();
    await server.release();
    rmSync(dataDir, { recursive: true });
  };
  try {
    process.env.DATABASE_URL = server.url;
    // Nothing here outlives the run, so it need be neither durable nor tidied.
    for (const setting of ['fsync', 'synchronous_commit', 'full_page_writes', 'autovacuum'])
      await database().$client.query(`alter system set ${setting} = off`);
    await database().$client.query('select pg_reload_conf()');
    await database().$client.query('create database migrated');
    await closeDatabase();
    process.env.DATABASE_URL = server.url.replace(/postgres$/, 'migrated');
    await migrateDatabase(installQueues);
    await closeDatabase();
  } catch (error) {
    await teardown();
    throw error;
  }
  project.provide('postgresUrl', server.url);
  return teardown;
}
