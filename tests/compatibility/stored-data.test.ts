import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, it, onTestFinished, vi } from 'vitest';
import { openBackup } from '@/lib/operations/backup/open-backup';
import { restoreBackup } from '@/lib/operations/backup/restore-backup';
import { analysisJob } from '@/lib/jobs/analysis-job';
import { runJob } from '@/lib/jobs/run-job';
import { findSecret } from '@/lib/operations/runtime/shared-secret';
import { apiWithKey } from '../support/accounts';
import { withDatabase } from '../support/database';
import { withGoogle } from '../data/sync/support';

withDatabase();

const folder = path.join(import.meta.dirname, 'stored');
const versions = readdirSync(folder).flatMap((name) => (name.endsWith('.zip') ? name.slice(0, -4) : []));

const figuresOf = ({ totals, clusters }) =>
  [totals, ...clusters].map(({ name, clicks, impressions, views, sessions }) => [
    name,
    clicks,
    impressions,
    views,
    sessions,
  ]);

it.each(versions)('opens, migrates and reads the data of %s', async (version) => {
  const { key, reads } = JSON.parse(readFileSync(path.join(folder, `${version}.json`), 'utf8'));
  const dataDir = mkdtempSync(path.join(tmpdir(), 'pagetide-stored-'));
  onTestFinished(() => rmSync(dataDir, { recursive: true }));
  vi.stubEnv('PAGETIDE_SECRET', '');
  const backup = await openBackup(path.join(folder, `${version}.zip`));
  await restoreBackup(backup, { dataDir, replace: true }).finally(backup.close);
  vi.stubEnv('PAGETIDE_SECRET', await findSecret(dataDir));

  const api = apiWithKey(key);
  const standIn = await withGoogle();
  const scope = ['webmasters', 'analytics'].map((api) => `https://www.googleapis.com/auth/${api}.readonly`).join(' ');
  const renewal = vi
    .spyOn(standIn.oauth.refreshTokens, 'get')
    .mockReturnValue({ email: 'marketer@example.com', scope });

  for (const [address, then] of Object.entries(reads)) {
    const now = await api.get(address);
    if (then) expect(now, address).toMatchObject(then);
  }

  expect(renewal, 'The sealed token opens.').toHaveBeenCalledWith(expect.stringMatching(/^refresh-[\da-f-]{36}$/));

  // A new analysis reads the stored facts themselves.
  const snapshots = Object.entries(reads).filter(([address]) => /\/snapshots\/[^/]+$/.test(address));
  expect(snapshots).toHaveLength(2);
  for (const [address, then] of snapshots) {
    const site = address.split('/snapshots')[0];
    const { jobId } = await api.post(`${site}/analyses`, {
      start: then.start,
      end: then.end,
    });
    await runJob(analysisJob, jobId, { signal: new AbortController().signal, isLast: true });
    const now = await api.get(`${site}/snapshots/latest`);
    expect(now.id).not.toBe(then.id);
    expect(figuresOf(now)).toEqual(figuresOf(then));
  }
});
