import { pipeline } from 'node:stream/promises';
import { notInArray } from 'drizzle-orm';
import pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { database, transaction, type Transaction } from '@/db/connection';
import { applyMigrations, MIGRATION_LOCK, schemaVersion } from '@/db/migrate';
import { installation } from '@/db/schema/installation';
import { jobs } from '@/db/schema/jobs';
import { settings } from '@/lib/platform/settings';
import { upgradeFacts } from '@/lib/data/facts/upgrade-facts';
import { OperatorError } from '@/lib/platform/operator-error';
import { installQueues } from '@/lib/platform/queue/boss';
import { sendJob } from '@/lib/platform/queue/enqueue-job';
import { connectedRoles } from '@/lib/operations/runtime/running-processes';
import { keepRestoredSecret } from '@/lib/operations/runtime/shared-secret';
import { entryFor, type Moved, type TableShape } from './format';
import { damaged, type Backup } from './open-backup';
import { columnList, COPY_SETTINGS, ownTables, tableList, withoutForeignKeys } from './tables';

interface RestoreOptions {
  dataDir: string;
  /** Lets it take the place of a database that has users. */
  replace?: boolean;
  signal?: AbortSignal;
}

async function clearTarget(client: pg.ClientBase, replace: boolean): Promise<void> {
  if ((await schemaVersion(client)) === 0) return;
  const { rows } = await client.query('select where exists (select from users) or exists (select from workspaces)');
  if (rows.length > 0 && !replace)
    throw new OperatorError('This database already holds data. To erase that and restore over it, add --replace.');
  await client.query(`drop table ${tableList(await ownTables(client))}, drizzle.__drizzle_migrations`);
}

async function loadTable(
  client: pg.ClientBase,
  backup: Backup,
  table: TableShape,
  signal?: AbortSignal,
): Promise<number> {
  const copy = client.query(copyFrom(`copy ${tableList([table])} (${columnList(table)}) from stdin`));
  await pipeline(backup.read(entryFor(table.name)), copy, { signal });
  return copy.rowCount;
}

async function loadTables(client: pg.ClientBase, backup: Backup, signal?: AbortSignal): Promise<number> {
  const { tables, sequences } = backup.manifest;
  if (tableList(await ownTables(client)) !== tableList(tables)) throw damaged('its tables are not those of its schema');
  let rows = 0;
  await withoutForeignKeys(client, tables, async () => {
    for (const table of tables) rows += await loadTable(client, backup, table, signal);
  });
  for (const { name, value } of sequences)
    await client.query('select setval($1, $2)', [pg.escapeIdentifier(name), value]);
  return rows;
}

/** The queue holds only ids, so it is rebuilt from our own table, whichever version of pg-boss wrote the old one. */
async function requeueJobs(tx: Transaction): Promise<void> {
  await tx.$client.query('delete from pgboss.job');
  const open = await tx
    .select()
    .from(jobs)
    .where(notInArray(jobs.status, ['done', 'failed']))
    .orderBy(jobs.createdAt);
  for (const job of open) await sendJob(tx, job, job.waitingUntil ?? undefined);
}

/** Rebuilds the schema as it was at the backup, loads it, and migrates it, all in one transaction. */
export async function restoreBackup(
  backup: Backup,
  { dataDir, replace = false, signal }: RestoreOptions,
): Promise<Moved> {
  const { secret, createdAt, tables } = backup.manifest;
  const given = settings().PAGETIDE_SECRET;
  if (given && given !== secret) {
    throw new OperatorError(
      'PAGETIDE_SECRET is not the secret of this backup, so its stored credentials would not open. Set the one ' +
        'that it was made with, or unset it to have it taken from the backup.',
    );
  }
  if ((await connectedRoles()).length > 0)
    throw new OperatorError('Pagetide is running on this database. Stop every server and worker first.');

  const rows = await transaction(async (tx) => {
    const client = tx.$client;
    await client.query(`${COPY_SETTINGS}; select pg_advisory_xact_lock(${MIGRATION_LOCK})`);
    await clearTarget(client, replace);
    await applyMigrations(client, backup.manifest.schemaVersion);
    const loaded = await loadTables(client, backup, signal);
    await applyMigrations(client);
    await installQueues();
    await requeueJobs(tx);
    signal?.throwIfAborted();
    await tx
      .update(installation)
      .set({ secretPath: given ? null : keepRestoredSecret(dataDir, secret), address: null });
    return loaded;
  }).catch((error: unknown) => {
    if (!(error instanceof pg.DatabaseError)) throw error;
    throw new OperatorError(`The database refused the backup: ${error.message}. Nothing was changed.`);
  });
  // Without statistics the first reports would be planned as if for empty tables.
  await database().$client.query(`analyze ${tableList(await ownTables(database().$client))}`);
  await upgradeFacts();
  return { createdAt, tables: tables.length, rows };
}
