// `npm run check`: lints, type-checks and runs the tests that the working change touches. `-- REV` widens it to all since REV.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { installDependencies, root } from '../bin/launch/prepare.mjs';
import { testsTouchedBy } from './support/touched-tests.mjs';

function gitFiles(...args) {
  return execFileSync('git', [...args, '-z'], { cwd: root, encoding: 'utf8' }).split('\0');
}

async function run(script, ...args) {
  const [status] = await once(
    spawn('npm', ['run', '-s', script, '--', ...args], { cwd: root, stdio: 'inherit' }),
    'close',
  );
  if (status !== 0) console.error(`npm run ${script} failed.`);
  return status === 0;
}

async function lint(files) {
  const code = files.filter((file) => /\.(tsx?|mjs)$/.test(file));
  const passed = [await run('lint:imports'), await run('lint:unused')];
  if (code.length > 0) passed.push(await run('lint:code', '--no-warn-ignored', ...code));
  return passed.every(Boolean);
}

async function test(files) {
  const tests = testsTouchedBy(files, root);
  console.log(`Test files touched: ${tests.length}`);
  return tests.length === 0 || run('test:unit', ...tests);
}

installDependencies({ dev: true });
const changed = [
  ...gitFiles('diff', '--name-only', process.argv[2] ?? 'HEAD'),
  ...gitFiles('ls-files', '--others', '--exclude-standard'),
].filter((file) => file && existsSync(`${root}/${file}`));
const passed = await Promise.all([
  test(changed),
  run('types').then(async (isTyped) => (await lint(changed)) && isTyped),
]);
process.exit(passed.every(Boolean) ? 0 : 1);
