import { fileURLToPath } from 'node:url';
import { readMigrationFiles, type MigrationMeta } from 'drizzle-orm/migrator';
import type pg from 'pg';
import { database } from './connection';

const migrationsFolder = fileURLToPath(new URL('./migrations', import.meta.url));

export const MIGRATION_LOCK = `hashtext('pagetide:migrate')`;

/** Oldest first. A migration's `folderMillis` is the schema version that it leads to. */
export function migrations(): MigrationMeta[] {
  return readMigrationFiles({ migrationsFolder });
}

export function latestSchemaVersion(): number {
  return migrations().at(-1)!.folderMillis;
}

/** 0 for a database that Pagetide has never used. */
export async function schemaVersion(client: pg.Pool | pg.ClientBase): Promise<number> {
  const { rows: found } = await client.query(`select where to_regclass('drizzle.__drizzle_migrations') is not null`);
  if (found.length === 0) return 0;
  const { rows } = await client.query('select max(created_at) as version from drizzle.__drizzle_migrations');
  return Number(rows[0].version);
}

/** Keeps Drizzle's own record. Unlike its migrator it can stop short, and runs in the caller's transaction. */
export async function applyMigrations(client: pg.ClientBase, upTo = Infinity): Promise<void> {
  const current = await schemaVersion(client);
  if (current === 0) {
    await client.query(`create schema if not exists drizzle;
      create table if not exists drizzle.__drizzle_migrations (id serial primary key, hash text not null, created_at bigint)`);
  }
  for (const { sql: statements, hash, folderMillis: version } of migrations()) {
    if (version <= current || version > upTo) continue;
    for (const statement of statements) await client.query(statement);
    await client.query('insert into drizzle.__drizzle_migrations (hash, created_at) values ($1, $2)', [hash, version]);
  }
}

/** Brings the schema up to date. The lock lets processes that start together migrate once. */
export async function migrateDatabase(installQueues: () => Promise<void>): Promise<void> {
  const client = await database().$client.connect();
  try {
    await client.query(`select pg_advisory_lock(${MIGRATION_LOCK})`);
    await client.query('begin');
    await applyMigrations(client);
    await client.query('commit');
    await installQueues();
  } finally {
    // Closing the connection releases the lock, and rolls back a migration that failed.
    client.release(true);
  }
}
