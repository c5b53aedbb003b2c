import { mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import pg from 'pg';
import { afterAll, beforeAll, expect, it, vi } from 'vitest';
import { closeDatabase, database, transaction } from '@/db/connection';
import { applyMigrations, migrations } from '@/db/migrate';
import { MANIFEST } from '@/lib/operations/backup/format';
import { openBackup } from '@/lib/operations/backup/open-backup';
import { restoreBackup } from '@/lib/operations/backup/restore-backup';
import { writeBackupFile } from '@/lib/operations/backup/write-backup';
import { startWorker } from '@/lib/jobs/worker';
import { closeSender } from '@/lib/platform/queue/boss';
import { prepareDataDir } from '@/lib/operations/runtime/data-dir';
import { withDatabase } from '@/lib/operations/runtime/open-installation';
import { findSecret, resolveSecret } from '@/lib/operations/runtime/shared-secret';
import { furnishedWorkspace } from '../api/furnished-workspace';
import { startGoogle } from '../standins/google';
import { newSite } from '../support/accounts';
import { pagetide } from '../support/cli';
import { createDatabase } from '../support/database';
import { dumpTables } from '../support/dump';
import { ga4Files, uploadForm } from '../support/export-files';
import { query } from '../data/sync/support';

const scratch = mkdtempSync(path.join(tmpdir(), 'pagetide-backup-'));
const at = (name) => path.join(scratch, name);
const secret = process.env.PAGETIDE_SECRET;
const dataDir = prepareDataDir(at('data'));
let google, owner, queued, original, sourceUrl;

async function useDatabase(url) {
  await closeSender();
  await closeDatabase();
  process.env.DATABASE_URL = url;
}

async function restore(file, options = {}) {
  const backup = await openBackup(file);
  return restoreBackup(backup, { dataDir, ...options }).finally(backup.close);
}

/** The installation's row names this machine's files, and is meant to differ. */
async function everything() {
  return {
    tables: await dumpTables({ except: ['installation'] }),
    sequences: await query(`select sequencename, last_value from pg_sequences where schemaname = 'public' order by 1`),
    keys: await query(
      `select conname, pg_get_constraintdef(oid) from pg_constraint where connamespace = 'public'::regnamespace order by 1, 2`,
    ),
  };
}

function altered(change) {
  const entries = unzipSync(readFileSync(at('whole.zip')));
  const manifest = JSON.parse(Buffer.from(entries[MANIFEST]).toString());
  change(entries, manifest);
  return Buffer.from(zipSync({ ...entries, [MANIFEST]: Buffer.from(JSON.stringify(manifest)) }, { level: 0 }));
}

beforeAll(async () => {
  google = await startGoogle();
  Object.assign(process.env, google.env);
  await useDatabase((sourceUrl = await createDatabase()));
  await resolveSecret(dataDir);
  const worker = await startWorker();
  owner = await furnishedWorkspace();
  await worker.stop();
  await owner.api.put(owner.path, { businessContext: 'Tab\t, line\n\\.\n, \\N and 山 🏕' });
  queued = await owner.api.post(`${owner.path}/imports`, uploadForm(ga4Files()));
  original = await everything();
  const made = await pagetide(['backup', at('whole.zip')], { DATABASE_URL: sourceUrl, PAGETIDE_SECRET: secret });
  expect(made).toMatchObject({ status: 0, stdout: `${at('whole.zip')}\n` });
});

afterAll(async () => {
  await useDatabase('');
  await google.stop();
  rmSync(scratch, { recursive: true });
});

it('brings every table, sequence, queued job and the secret to a new embedded database', async () => {
  expect(statSync(at('whole.zip')).mode & 0o777).toBe(0o600);
  expect(await pagetide(['restore', at('whole.zip'), '--data-dir', at('new')])).toMatchObject({
    status: 0,
    stderr: '',
  });
  await useDatabase('');
  vi.stubEnv('PAGETIDE_SECRET', '');
  await withDatabase(at('new'), async () => {
    expect(await everything()).toEqual(original);
    vi.stubEnv('PAGETIDE_SECRET', await resolveSecret(at('new')));
    expect(process.env.PAGETIDE_SECRET).toBe(secret);
    // Asking Google takes the sealed tokens.
    const properties = await owner.api.get(`/google/connections/${owner.ids.connectionId}/properties`);
    expect(JSON.stringify(properties)).toContain('sc-domain:example.com');
    const worker = await startWorker();
    await owner.api.finished(queued).finally(worker.stop);
  });
});

it('holds one moment while writes go on', async () => {
  await useDatabase(sourceUrl);
  let isWriting = true;
  const writing = (async () => {
    // The first table to be copied and the last, which must agree.
    while (isWriting) {
      await query(
        `with made as (insert into workspaces (name) values ('Busy') returning id)
         insert into audit_events (workspace_id, via, summary) select id, 'cli', 'Busy' from made`,
      );
    }
  })();
  await writeBackupFile(at('busy.zip'), { dataDir }).finally(() => (isWriting = false));
  await writing;
  const counts = `select (select count(*) from workspaces where name = 'Busy')::int as workspaces,
    (select count(*) from audit_events where summary = 'Busy')::int as events`;
  const [later] = await query(counts);
  await restore(at('busy.zip'), { replace: true });
  const [restored] = await query(counts);
  expect(restored.events).toBe(restored.workspaces);
  expect(restored.events).toBeLessThan(later.events);
});

it('refuses what it cannot restore whole, and leaves the target as it was', async () => {
  await useDatabase(await createDatabase());
  await newSite();
  const before = await everything();
  const whole = readFileSync(at('whole.zip'));
  const stored = altered(() => {});
  stored.write('X', stored.indexOf('New titles'));
  const cases = [
    [whole.subarray(0, -40), /cut short/],
    ['Keyword,Volume', /not a Pagetide backup/],
    [zipSync({ 'Pages.csv': Buffer.from('a') }), /not a Pagetide backup/],
    [altered((_, manifest) => manifest.schemaVersion++), /newer Pagetide/],
    [altered((_, manifest) => manifest.format++), /newer Pagetide/],
    [altered((_, manifest) => manifest.tables.pop()), /not those of its schema/],
    [stored, /annotations.tsv does not match its checksum/],
    [altered((entries) => delete entries['tables/workspaces.tsv']), /workspaces.tsv is missing/],
    [altered((entries) => (entries['tables/users.tsv'] = new Uint8Array())), /foreign key/],
    [altered((entries) => (entries['tables/users.tsv'] = Buffer.from('half a row\n'))), /refused the backup/],
  ];
  for (const [bytes, cause] of cases) {
    writeFileSync(at('bad.zip'), bytes);
    await expect(restore(at('bad.zip'), { replace: true })).rejects.toThrow(cause);
  }
  await expect(restore(at('whole.zip'))).rejects.toThrow('add --replace');

  const worker = new pg.Client({ connectionString: process.env.DATABASE_URL, application_name: 'pagetide worker' });
  await worker.connect();
  await expect(restore(at('whole.zip'), { replace: true }).finally(() => worker.end())).rejects.toThrow('Stop every');
  vi.stubEnv('PAGETIDE_SECRET', 'another secret, which is also long enough');
  await expect(restore(at('whole.zip'), { replace: true })).rejects.toThrow('not the secret of this backup');
  expect(await everything()).toEqual(before);
});

it('replaces a database when told to, and spares another’s table and secret', async () => {
  await useDatabase(await createDatabase());
  await newSite();
  vi.stubEnv('PAGETIDE_SECRET', '');
  const earlier = await resolveSecret(dataDir);
  await query(`create table theirs as select 'kept' as word`);
  await restore(at('whole.zip'), { replace: true });
  expect((await everything()).tables).toEqual({ ...original.tables, theirs: ['(kept)'] });
  expect(await findSecret(dataDir)).toBe(secret);
  expect(readFileSync(path.join(dataDir, 'secret'), 'utf8').trim()).toBe(earlier);
});

it('reads and backs up facts that were partitioned as the docs say', async () => {
  await useDatabase(await createDatabase());
  await restore(at('whole.zip'));
  const pages = await owner.api.get(`${owner.path}/pages?start=2026-03-01&end=2026-03-28`);
  const [, recipe] = /```sql\n([^`]+)/.exec(readFileSync(new URL('../../docs/deploy.md', import.meta.url), 'utf8'));
  await database().$client.query(`delete from prepared_sums; ${recipe}`);
  expect(await owner.api.get(`${owner.path}/pages?start=2026-03-01&end=2026-03-28`)).toEqual(pages);
  await writeBackupFile(at('parts.zip'), { dataDir });
  await restore(at('parts.zip'), { replace: true });
  expect((await dumpTables()).fact_blocks).toEqual(original.tables.fact_blocks);
});

it('backs up the first schema without migrating it, and migrates it on restoring', async () => {
  await useDatabase(await createDatabase('template0'));
  await transaction((tx) => applyMigrations(tx.$client, migrations()[0].folderMillis));
  await resolveSecret(dataDir);
  await database().$client.query(`
    insert into workspaces (name) values ('Old');
    insert into sites (workspace_id, name, url, host) select id, 'Old', 'https://old.example', 'old.example' from workspaces;
    insert into slices (site_key, dataset, start, "end", origin, basis, row_count)
      values (1, 'search-site', '2026-03-01', '2026-03-01', 'import', 'whole', 1);
    insert into search_facts (site_key, slice_id, clicks, impressions) values (1, 1, 7, 70)`);
  await writeBackupFile(at('old.zip'), { dataDir });
  expect(await query('select clicks::int from search_facts')).toEqual([{ clicks: 7 }]);

  await useDatabase(await createDatabase('template0'));
  await restore(at('old.zip'));
  expect(await query('select name, row_count from sites join fact_blocks on site_key = key')).toEqual([
    { name: 'Old', row_count: 1 },
  ]);
  expect((await everything()).keys).toEqual(original.keys);
});

it('makes no backup that would mislead', async () => {
  const refusal = async (args, env = {}) => (await pagetide(['backup', ...args], env)).stderr;
  expect(await refusal([at('whole.zip')])).toMatch(/exists/);
  expect(await refusal([at('none.zip'), '--data-dir', at('mistyped')])).toMatch(/no database in/);
  await useDatabase(sourceUrl);
  await expect(writeBackupFile(at('absent/none.zip'), { dataDir })).rejects.toThrow('could not be written (ENOENT)');
  await expect(writeBackupFile(at('none.zip'), { dataDir, signal: AbortSignal.abort() })).rejects.toThrow('aborted');
  vi.stubEnv('PAGETIDE_SECRET', '');
  await expect(writeBackupFile(at('none.zip'), { dataDir: at('mistyped') })).rejects.toThrow('secret of this database');
  expect(readdirSync(scratch).filter((name) => /none|mistyped/.test(name))).toEqual([]);
});
