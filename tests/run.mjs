// `npm test`: does all its own set-up, then runs the unit and Postgres tests, then the browser tests.
import { spawnSync } from 'node:child_process';
import { installDependencies, rerunUnder, root, suitableNode } from '../bin/launch/prepare.mjs';

function run(...args) {
  return spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit' }).status === 0;
}

installDependencies({ dev: true });
const node = suitableNode();

if (node === process.execPath) {
  (await import('tsx/esm/api')).register();
  (await import('./support/chromium.ts')).ensureChromium();
  await (await import('../lib/operations/runtime/build.ts')).buildIfStale();
  const unitPassed = run('node_modules/vitest/vitest.mjs', 'run');
  const browserPassed = run('node_modules/@playwright/test/cli.js', 'test');
  process.exit(unitPassed && browserPassed ? 0 : 1);
} else {
  rerunUnder(node);
}
