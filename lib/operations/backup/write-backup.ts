import { once } from 'node:events';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { PassThrough, type Readable, type Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { ZipFile } from 'yazl';
import { database } from '@/db/connection';
import { latestSchemaVersion, schemaVersion } from '@/db/migrate';
import { OperatorError } from '@/lib/platform/operator-error';
import { version } from '@/lib/operations/runtime/package';
import { findSecret } from '@/lib/operations/runtime/shared-secret';
import { entryFor, FORMAT, MANIFEST, type Manifest, type Moved } from './format';
import { columnList, COPY_SETTINGS, ownTables, tableList, usedSequences } from './tables';

interface BackupOptions {
  dataDir: string;
  signal?: AbortSignal;
}

// Hexadecimal blocks compress little better at higher levels, and several times slower.
const entryOptions = { compressionLevel: 1, forceZip64Format: true, mode: 0o100600 };

async function describe(client: pg.ClientBase, secret: string): Promise<Manifest> {
  // As pg_dump does: a migration now waits for us, while reads and writes go on.
  await client.query(`lock table ${tableList(await ownTables(database().$client))} in access share mode`);
  const tables = await ownTables(client);
  return {
    format: FORMAT,
    version,
    schemaVersion: await schemaVersion(client),
    createdAt: new Date().toISOString(),
    secret,
    tables,
    sequences: await usedSequences(client, tables),
  };
}

async function archive(
  client: pg.ClientBase,
  manifest: Manifest,
  output: Writable,
  signal?: AbortSignal,
): Promise<number> {
  const zip = new ZipFile();
  zip.addBuffer(Buffer.from(JSON.stringify(manifest, null, 2)), MANIFEST, entryOptions);
  let rows = 0;
  async function copyTables(): Promise<void> {
    for (const table of manifest.tables) {
      const entry = new PassThrough().on('error', () => {});
      zip.addReadStream(entry, entryFor(table.name), entryOptions);
      // As a query, since a table that the operator has partitioned cannot be copied by name.
      const copy = client.query(copyTo(`copy (select ${columnList(table)} from ${tableList([table])}) to stdout`));
      await pipeline(copy, entry);
      rows += copy.rowCount;
    }
    zip.end();
  }
  await Promise.all([copyTables(), pipeline(zip.outputStream as Readable, output, { signal })]);
  return rows;
}

/** Streams one moment of the database, whatever is being written meanwhile. It migrates nothing. */
export async function writeBackup(output: Writable, { dataDir, signal }: BackupOptions): Promise<Moved> {
  const stored = await schemaVersion(database().$client);
  if (stored === 0) throw new OperatorError('There is nothing to back up: Pagetide has never run on this database.');
  if (stored > latestSchemaVersion())
    throw new OperatorError('A newer Pagetide has migrated this database. Back it up with that version.');
  const secret = await findSecret(dataDir);
  if (!secret) {
    throw new OperatorError(
      'The secret of this database is not here, and a backup without it would lose the stored credentials. ' +
        'Give the PAGETIDE_SECRET or the --data-dir that the server uses.',
    );
  }
  const client = await database().$client.connect();
  try {
    await client.query(`begin isolation level repeatable read read only; ${COPY_SETTINGS}`);
    const manifest = await describe(client, secret);
    const rows = await archive(client, manifest, output, signal);
    return { createdAt: manifest.createdAt, tables: manifest.tables.length, rows };
  } finally {
    // A copy that was broken off leaves its connection unable to roll back.
    client.release(true);
  }
}

/** The file appears whole or not at all, and only its owner can read it. */
export async function writeBackupFile(file: string, options: BackupOptions): Promise<Moved> {
  const draft = `${file}.${process.pid}.partial`;
  const output = createWriteStream(draft, { mode: 0o600, flush: true });
  try {
    await once(output, 'open');
    const moved = await writeBackup(output, options);
    await rename(draft, file);
    return moved;
  } catch (error) {
    output.destroy();
    await rm(draft, { force: true }).catch(() => {});
    const { syscall, code } = error as NodeJS.ErrnoException;
    const isOfFile = error === output.errored || syscall === 'rename';
    throw syscall && isOfFile ? new OperatorError(`${file} could not be written (${code}).`) : error;
  }
}
