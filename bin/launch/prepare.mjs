// Runs on whatever Node the host has, before any dependency is installed: built-in modules and plain JavaScript only.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { constants } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** npm packs no lockfile. */
export const isCheckout = existsSync(path.join(root, 'package-lock.json'));

/** @param {string} message @returns {never} */
function fail(message) {
  console.error(message);
  process.exit(1);
}

/** @param {string} folder */
function manifestIn(folder) {
  const file = path.join(folder, 'package.json');
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {};
}

/** In a checkout, installs whenever a pinned dependency is absent or at another version. @param {{ dev: boolean }} needs */
export function installDependencies({ dev }) {
  if (!isCheckout) return;
  const { dependencies, devDependencies } = manifestIn(root);
  const wanted = Object.entries({ ...dependencies, ...(dev ? devDependencies : {}) });
  // npm writes this file last, so an install that was interrupted lacks it.
  const finished = existsSync(path.join(root, 'node_modules/.package-lock.json'));
  if (
    finished &&
    wanted.every(([name, version]) => manifestIn(path.join(root, 'node_modules', name)).version === version)
  )
    return;

  console.error('Installing dependencies…');
  // `npm ci` starts from nothing, which after an update would take the files from under a running server.
  const command = finished ? ['install', '--no-save'] : ['ci'];
  const { status } = spawnSync('npm', [...command, '--include=dev', '--include=optional', '--loglevel=error'], {
    cwd: root,
    stdio: ['ignore', 2, 2],
    shell: process.platform === 'win32',
  });
  if (status !== 0) fail('The dependencies could not be installed. The messages from npm above say why.');
}

/** This Node if it is new enough, else the one that comes with the dependencies on Linux. */
export function suitableNode() {
  const [major = 0, minor = 0] = process.versions.node.split('.').map(Number);
  if (major > 22 || (major === 22 && minor >= 19)) return process.execPath;
  try {
    const manifest = createRequire(import.meta.url).resolve(`node-${process.platform}-${process.arch}/package.json`);
    return path.join(path.dirname(manifest), 'bin/node');
  } catch {
    return fail(`Pagetide needs Node.js 22.19 or later, and this is ${process.versions.node}.`);
  }
}

/** Runs the current script again under another Node, and ends as that process does. @param {string} node */
export function rerunUnder(node) {
  const child = spawn(node, process.argv.slice(1), { stdio: ['inherit', 'inherit', 'inherit', 'ipc'] });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP']))
    process.on(signal, () => child.kill(signal));
  child.on('error', (error) => fail(`Could not start ${node}: ${error.message}`));
  child.on('exit', (code, signal) => process.exit(code ?? 128 + (signal ? constants.signals[signal] : 0)));
}
