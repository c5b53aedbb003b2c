import { readFileSync } from 'node:fs';
import path from 'node:path';
import { findPostgres } from '@/lib/operations/runtime/postgres-process';
import { startServer } from '../support/cli';
import { expect, test } from './support/fixtures';

test('after kill -9 the next start recovers with data, secrets and sessions, and Ctrl-C stops everything', async ({
  page,
}) => {
  const first = await startServer();
  const { dataDir, url } = first;
  const postgres = () => findPostgres(path.join(dataDir, 'postgres'));
  const secret = () => readFileSync(path.join(dataDir, 'secret'), 'utf8');
  const api = await first.apiFor('owner@example.com');
  await api.post('/sites', { name: 'Kept', url: 'example.com' });
  await page.goto(await first.signInLink('owner@example.com'));
  const [orphan, secretBefore] = [postgres(), secret()];

  await first.signal('SIGKILL');
  const second = await startServer({ dataDir, port: new URL(url).port });
  try {
    expect([postgres(), secret()]).toEqual([orphan, secretBefore]);
    await page.reload();
    await expect(page.getByRole('main').getByText('Kept')).toBeVisible();

    // This time the database dies too, and leaves its lock file behind.
    await second.signal('SIGKILL');
    process.kill(orphan.pid, 'SIGKILL');
    const third = await startServer({ dataDir, port: new URL(url).port });
    const sites = await api.get('/sites').finally(() => third.signal('SIGINT'));
    expect(sites.data).toHaveLength(1);
    expect(postgres()).toBeNull();
    await expect(fetch(`${url}/api/health`)).rejects.toThrow();

    // With no server running, a command starts the database for itself and stops it again.
    expect(await third.signInLink('owner@example.com')).toContain(`${url}/api/auth/callback/email`);
    expect(postgres()).toBeNull();
  } finally {
    await second.stop();
  }
});
