import assert from 'node:assert/strict';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { findPostgres } from '@/lib/operations/runtime/postgres-process';
import { startPagetide } from '../support/cli';

/** `npm run dev` serves pages, and ends when npm is killed. */
export async function checkDevServer(dataDir) {
  const ready = /Pagetide is ready at (\S+)\n/;
  const npm = await startPagetide(['--port', '0', '--data-dir', dataDir], ready, {}, ['npm', 'run', 'dev', '--']);
  const url = ready.exec(npm.output())[1];
  const signIn = await fetch(`${url}/sign-in`)
    .then((response) => response.text())
    .finally(() => npm.signal('SIGKILL'));
  assert.match(signIn, /Send me a sign-in link/);
  const postgres = () => findPostgres(path.join(dataDir, 'postgres'));
  for (let tries = 0; postgres() && tries < 300; tries++) await sleep(100);
  assert.equal(postgres(), null);
  await assert.rejects(fetch(`${url}/api/health`));
}
