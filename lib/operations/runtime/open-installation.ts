import { existsSync } from 'node:fs';
import path from 'node:path';
import { closeDatabase, database } from '@/db/connection';
import { migrateDatabase } from '@/db/migrate';
import { upgradeFacts } from '@/lib/data/facts/upgrade-facts';
import { installation } from '@/db/schema/installation';
import { settings } from '@/lib/platform/settings';
import { OperatorError } from '@/lib/platform/operator-error';
import { closeSender, installQueues } from '@/lib/platform/queue/boss';
import { dataDirPath, prepareDataDir } from './data-dir';
import { openEmbeddedPostgres } from './embedded-postgres';
import { resolveSecret } from './shared-secret';

export interface Installation {
  dataDir: string;
  /** Resolves if the embedded database goes away. */
  databaseLost: Promise<void>;
}

async function checkDatabase(): Promise<void> {
  const { rows } = await database()
    .$client.query<{ version: number; encoding: string }>(
      `select current_setting('server_version_num')::int / 10000 as version, current_setting('server_encoding') as encoding`,
    )
    .catch((error: NodeJS.ErrnoException) => {
      throw new OperatorError(`The database at DATABASE_URL cannot be reached: ${error.message || error.code}.`);
    });
  const { version, encoding } = rows[0]!;
  if (version < 15) throw new OperatorError(`DATABASE_URL points to Postgres ${version}. Pagetide needs 15 or later.`);
  if (encoding !== 'UTF8')
    throw new OperatorError(`DATABASE_URL points to a ${encoding} database. Pagetide needs UTF8.`);
}

export function hasDatabase(dataDir: string): boolean {
  return settings().DATABASE_URL !== undefined || existsSync(path.join(dataDir, 'postgres'));
}

/** For a command that must not answer a mistyped folder by making a new database in it. */
export function requireDatabase(givenDataDir: string | undefined): void {
  const dataDir = dataDirPath(givenDataDir);
  if (!hasDatabase(dataDir))
    throw new OperatorError(`There is no database in ${dataDir}. Give --data-dir or DATABASE_URL.`);
}

/** Runs a command with the database up, as it is, and cleans up after it. */
export async function withDatabase<Result>(
  givenDataDir: string | undefined,
  work: (opened: Installation) => Promise<Result>,
): Promise<Result> {
  const { DATABASE_URL } = settings();
  const dataDir = DATABASE_URL ? dataDirPath(givenDataDir) : prepareDataDir(givenDataDir);
  const embedded = DATABASE_URL ? null : await openEmbeddedPostgres(dataDir);
  try {
    process.env.DATABASE_URL = DATABASE_URL ?? embedded?.url;
    await checkDatabase();
    return await work({ dataDir, databaseLost: embedded?.lost ?? new Promise(() => {}) });
  } finally {
    await closeSender();
    await closeDatabase();
    await embedded?.release();
  }
}

/**
 * Runs a command with the database up and migrated. DATABASE_URL and PAGETIDE_SECRET are left in the environment,
 * where child processes inherit them.
 */
export function withInstallation(
  givenDataDir: string | undefined,
  work: (opened: Installation) => Promise<void>,
): Promise<void> {
  return withDatabase(prepareDataDir(givenDataDir), async (opened) => {
    await migrateDatabase(installQueues);
    await upgradeFacts();
    process.env.PAGETIDE_SECRET = await resolveSecret(opened.dataDir);
    await work(opened);
  });
}

export async function recordAddress(address: string): Promise<void> {
  await database().update(installation).set({ address });
}

/** Where the last server to start could be reached. */
export async function recordedAddress(): Promise<string | null> {
  const [recorded] = await database().select({ address: installation.address }).from(installation);
  return recorded?.address ?? null;
}
