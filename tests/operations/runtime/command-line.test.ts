import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { closeDatabase, database } from '@/db/connection';
import { closeSender } from '@/lib/platform/queue/boss';
import { connectedRoles } from '@/lib/operations/runtime/running-processes';
import { apiWithKey } from '../../support/accounts';
import { pagetide, startPagetide } from '../../support/cli';
import { createDatabase } from '../../support/database';

const scratch = mkdtempSync(path.join(tmpdir(), 'pagetide-cli-'));
afterAll(() => rmSync(scratch, { recursive: true }));

describe('the command line', () => {
  it.each([
    [
      ['serve'],
      { PAGETIDE_DEFAULT_PLAN: 'gold', SMTP_URL: 'hunter2' },
      /PAGETIDE_DEFAULT_PLAN must be.*\nSMTP_URL must be/,
    ],
    [['serve'], { GOOGLE_CLIENT_ID: 'id' }, /GOOGLE_CLIENT_SECRET must be set/],
    [['serve', '--port', 'eighty'], {}, /--port must be a number/],
    [['login', '--email', 'nobody'], {}, /--email must be an email address/],
    [['key', 'create', '--colour'], {}, /Unknown option '--colour'/],
    [['worker'], {}, /needs DATABASE_URL/],
    [['launch'], {}, /no command "launch"/],
  ])('refuses %j %j by name, without a stack trace', async (args, env, cause) => {
    const { status, stdout, stderr } = await pagetide(args, env);
    expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
    expect(stderr).toMatch(cause);
    expect(stderr).not.toMatch(/\n\s+at |hunter2/);
  });

  it('lets processes start together on an empty outside database, and a lone worker do the jobs', async () => {
    const env = { DATABASE_URL: await createDatabase('template0') };
    const [worker, key] = await Promise.all([
      startPagetide(['worker', '--data-dir', path.join(scratch, 'one')], /waiting for jobs/, env),
      pagetide(['key', 'create', '--email', 'a@example.com', '--data-dir', path.join(scratch, 'two')], env),
    ]);
    try {
      expect(key).toEqual({ status: 0, stdout: expect.stringMatching(/^pt_\S+\n$/), stderr: '' });
      process.env.DATABASE_URL = env.DATABASE_URL;
      const api = apiWithKey(key.stdout.trim());
      expect((await api.settled(await api.post('/sites/sample'))).status).toBe('done');
      // As when it has been idle for a while, and its pool has closed.
      await database().$client.query(
        `select pg_terminate_backend(pid, 5000) from pg_stat_activity
         where datname = current_database() and pid <> pg_backend_pid() and query !~* 'listen'`,
      );
      expect(await connectedRoles()).toEqual(['worker']);
      expect(worker.output()).not.toContain('another secret');
    } finally {
      expect(await worker.signal('SIGTERM')).toBe(0);
      await closeSender();
      await closeDatabase();
    }
  });
});
