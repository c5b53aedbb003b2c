// `npm run snapshot:data`: stores an invented workspace as this schema version does, beside what the API says of it.
// Earlier versions' files stay in ./stored for good: each later release must open them.
import { chmodSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import '../support/setup';
import { migrations } from '@/db/migrate';
import { routes } from '@/lib/api/routes';
import { writeBackupFile } from '@/lib/operations/backup/write-backup';
import { startWorker } from '@/lib/jobs/worker';
import { withInstallation } from '@/lib/operations/runtime/open-installation';
import { furnishedWorkspace, pathFor } from '../api/furnished-workspace';
import { startFixtures } from '../mcp/support/fixture';
import { dumpTables } from '../support/dump';
import { addRarerData } from './rarer-data';

/** Stored once and never worked out again, so no date and no later release may change them. */
const LASTING = /\/((snapshots|briefings)\/\{snapshotId\}|clusters|imports)$/;

async function readEverything(api, ids) {
  const reads = {};
  for (const route of routes.filter(({ method }) => method === 'GET')) {
    const address = pathFor(route, ids);
    const { status, body } = await api.request('GET', address);
    if (status === 200) reads[address] = LASTING.test(route.path) ? body : null;
  }
  return reads;
}

const name = path.join(import.meta.dirname, 'stored', `schema-${String(migrations().length - 1).padStart(4, '0')}`);
const dataDir = mkdtempSync(path.join(tmpdir(), 'pagetide-stored-'));
const fixtures = await startFixtures();
Object.assign(process.env, fixtures.env);

await withInstallation(dataDir, async () => {
  const worker = await startWorker();
  const { ids, ...owner } = await furnishedWorkspace();
  const synced = await fixtures.furnish({ api: owner.api, connectionId: ids.connectionId }, 'alder');
  await addRarerData(owner, synced);
  // For dates that are named, so that the test can ask for the same analysis again.
  for (const own of [ids, synced.values]) {
    const { start, end } = await owner.api.get(`/sites/${own.siteId}/snapshots/latest`);
    const { result } = await owner.api.finished(await owner.api.post(`/sites/${own.siteId}/analyses`, { start, end }));
    own.snapshotId = result.snapshotId;
  }
  await worker.stop();

  // Reading must need no service but Google, as in the test.
  for (const setting of Object.keys(fixtures.env)) if (!setting.startsWith('GOOGLE_')) process.env[setting] = '';
  const reads = {
    ...(await readEverything(owner.api, ids)),
    ...(await readEverything(owner.api, { ...ids, ...synced.values })),
  };
  mkdirSync(path.dirname(name), { recursive: true });
  await writeBackupFile(`${name}.zip`, { dataDir });
  chmodSync(`${name}.zip`, 0o644);
  writeFileSync(`${name}.json`, `${JSON.stringify({ key: owner.api.key, reads }, null, 1)}\n`);
  const empty = Object.entries(await dumpTables()).filter(([, rows]) => rows.length === 0);
  console.log(`Wrote ${name}.zip. Tables without a row: ${empty.map(([table]) => table).join(', ') || 'none'}.`);
}).finally(async () => {
  await fixtures.stop();
  rmSync(dataDir, { recursive: true });
});
