import { existsSync, mkdtempSync, rmSync, utimesSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { expect, it, vi } from 'vitest';
import { applyRetention } from '@/lib/jobs/retention';
import { newSite } from '../support/accounts';
import { withDatabase } from '../support/database';
import { searchConsoleZip, uploadForm } from '../support/export-files';
import { query } from '../data/sync/support';

withDatabase();

const column = async (text) => (await query(text)).map((row) => Object.values(row)[0]);

it('forgets what is past its time, and nothing else', async () => {
  const { api, actor, path: sitePath } = await newSite();
  const [waiting, unanswered, fresh] = await Promise.all(
    [1, 2, 3].map(async () => (await api.post(`${sitePath}/imports`, uploadForm([searchConsoleZip()]))).jobId),
  );
  await query(`update imports set created_at = now() - interval '2 days' where job_id <> $1`, fresh);
  await query(`update jobs set status = 'failed', finished_at = now() where id <> $1`, waiting);
  await query(
    `insert into jobs (workspace_id, kind, payload, status, message, created_at, finished_at)
     select $1, kind, '{}', case when days is null then 'waiting' else 'done' end, concat(kind, ' ', days),
       now() - interval '2 years', now() - make_interval(days => days)
     from (values ('sync', 29), ('sync', 31), ('sync', null), ('delivery', 399), ('delivery', 401), ('sample', 500)) v(kind, days)`,
    actor.workspaceId,
  );
  const times = `(values ('past', now() - interval '1 second'), ('future', now() + interval '1 hour')) v(name, at)`;
  await query(`insert into sessions select name, $1, at from ${times}`, actor.userId);
  await query(`insert into verification_tokens select name, name, at from ${times}`);
  await query(`insert into rate_limits select name, 1, at from ${times}`);
  const temp = mkdtempSync(path.join(tmpdir(), 'pagetide-retention-'));
  vi.stubEnv('TMPDIR', temp);
  const folders = ['pagetide-import-', 'pagetide-import-', 'other-'].map((name) => mkdtempSync(path.join(temp, name)));
  for (const old of folders.slice(1)) utimesSync(old, 0, 0);

  await applyRetention();

  const keptJobs = await column('select message from jobs where message is not null order by 1');
  expect(keptJobs).toEqual(['delivery 399', 'sample 500', 'sync ', 'sync 29']);
  const withBytes = await column('select job_id from imports join import_chunks on import_id = id');
  expect(withBytes.sort()).toEqual([waiting, fresh].sort());
  expect(withBytes).not.toContain(unanswered);
  expect(await column('select session_token from sessions')).toEqual(['future']);
  expect(await column('select token from verification_tokens')).toEqual(['future']);
  expect(await column(`select bucket from rate_limits where bucket in ('past', 'future')`)).toEqual(['future']);
  expect(folders.map(existsSync)).toEqual([true, false, true]);
  rmSync(temp, { recursive: true });
});
