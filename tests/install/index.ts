// `npm run test:install [-- tarball|git|dev]`: installs Pagetide outside the checkout as a user would, and uses it. It takes
// minutes and needs the npm registry, so `npm test` leaves it out. The git way installs what is committed.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { projectRoot } from '@/lib/operations/runtime/package';
import { apiClient } from '../support/api-client';
import { startPagetide } from '../support/cli';
import { searchConsoleZip } from '../support/export-files';
import { checkDevServer } from './dev-server';
import { runMainJob } from './main-job';

// npm scripts put the Node that comes with our dependencies first. A user has only their own.
const PATH = process.env.PATH.split(path.delimiter)
  .filter((folder) => !folder.includes('node_modules'))
  .join(path.delimiter);

const run = (cwd, [command, ...args], env = {}) =>
  execFileSync(command, args, { cwd, env: { ...process.env, PATH, ...env }, encoding: 'utf8' }).trim();

const npm = (cwd, ...args) => run(cwd, ['npm', ...args, '--loglevel=error', '--prefer-offline', '--no-audit']);

/** Each installs into a folder, and gives the command. Between them they cover both layouts and both kinds of user. */
const ways = {
  /** Dependencies nested, no install scripts, and a user who cannot write to the package. */
  tarball(folder) {
    const tarball = npm(projectRoot, 'pack', '--pack-destination', folder).split('\n').at(-1);
    npm(folder, 'install', '--global', '--prefix', folder, '--ignore-scripts', `./${tarball}`);
    const asNobody = process.getuid() === 0 ? ['setpriv', '--reuid=65534', '--regid=65534', '--clear-groups'] : [];
    return [...asNobody, path.join(folder, 'bin/pagetide')];
  },
  /** Dependencies hoisted beside the package. */
  git(folder) {
    writeFileSync(path.join(folder, 'package.json'), '{}');
    const commit = run(projectRoot, ['git', 'rev-parse', 'HEAD']);
    npm(folder, 'install', `git+${pathToFileURL(path.resolve(projectRoot))}#${commit}`);
    return [path.join(folder, 'node_modules/.bin/pagetide')];
  },
};

async function check(install, scratch) {
  const [folder, home, temp] = ['installed', 'home', 'tmp'].map((name) => path.join(scratch, name));
  for (const own of [folder, home, temp]) mkdirSync(own);
  for (const own of [scratch, home, temp]) chmodSync(own, 0o777);
  const command = install(folder);
  const exported = path.join(home, 'export.zip');
  writeFileSync(exported, searchConsoleZip().buffer);

  process.chdir(home);
  const env = { PATH, HOME: home, TMPDIR: temp, XDG_DATA_HOME: '', XDG_CACHE_HOME: '' };
  const pagetide = (...args) => run(home, [...command, ...args], env);
  async function serving(args, work) {
    const ready = /Pagetide is ready at (\S+)\n/;
    const server = await startPagetide(['serve', '--port', '0', ...args], ready, env, command);
    try {
      await work(ready.exec(server.output())[1], server);
    } catch (error) {
      console.error(server.output());
      throw error;
    } finally {
      assert.equal(await server.signal('SIGTERM'), 0);
    }
  }

  const { tables } = JSON.parse(pagetide('inspect', exported, '--json'));
  assert.ok(tables.some(({ totals }) => totals.clicks === 1400));

  let key, sitePath;
  await serving([], async (url) => {
    key = pagetide('key', 'create', '--email', 'owner@example.com');
    sitePath = await runMainJob({ url, key, signInLink: pagetide('login', '--email', 'owner@example.com') });
    assert.match(pagetide('doctor'), /ok +Worker/);
    pagetide('backup', 'backup.zip');
  });
  assert.ok(existsSync(path.join(home, '.local/share/pagetide/postgres')));

  pagetide('restore', 'backup.zip', '--replace');
  await serving([], async (url, server) => {
    assert.doesNotMatch(server.output(), /Building/);
    assert.equal((await apiClient(fetch, url, key).get(`${sitePath}/snapshots/latest`)).totals.clicks, 1400);
  });
  assert.equal(run(folder, ['find', '.', '-newer', exported]), '', 'Nothing is written inside the installation.');
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...Object.keys(ways), 'dev'];
console.log(`The host's Node is ${run(tmpdir(), ['node', '--version'])}.`);
for (const name of chosen) {
  const scratch = mkdtempSync(path.join(tmpdir(), 'pagetide-install-'));
  await (name === 'dev' ? checkDevServer(scratch) : check(ways[name], scratch)).catch((error) => {
    console.error(`The ${name} install failed. Its files are in ${scratch}.`);
    throw error;
  });
  process.chdir(projectRoot);
  rmSync(scratch, { recursive: true });
  console.log(`The ${name} install works.`);
}
console.log(`${chosen.length} passed, 0 failed`);
