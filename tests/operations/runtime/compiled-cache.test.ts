import { execFile } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { promisify } from 'node:util';
import { afterAll, expect, it } from 'vitest';
import { projectRoot } from '@/lib/operations/runtime/package';

// An installed package of two lines, with our launcher.
const scratch = fs.mkdtempSync(path.join(tmpdir(), 'pagetide-compiled-'));
const [root, cache] = [path.join(scratch, 'node_modules/pagetide'), path.join(scratch, 'cache')];
const write = (name, text) => fs.writeFileSync(path.join(root, name), text);
for (const name of ['bin/launch', 'bin/pagetide.mjs', 'package.json'])
  fs.cpSync(path.join(projectRoot, name), path.join(root, name), { recursive: true });
fs.symlinkSync(path.join(projectRoot, 'node_modules'), path.join(root, 'node_modules'));
write('bin/compute-thread.ts', '');
write(
  'bin/main.ts',
  `import pg from 'pg'; import { word } from '@/word'; console.log(word, typeof pg.Pool, import.meta.url);`,
);
afterAll(() => fs.rmSync(scratch, { recursive: true }));

const run = (cacheHome = cache) =>
  promisify(execFile)(process.execPath, [path.join(root, 'bin/pagetide.mjs')], {
    env: { XDG_CACHE_HOME: cacheHome },
  }).then(({ stdout }) => stdout.trim());
const cached = (name) => fs.globSync(`${cache}/pagetide/*/${name}`);

it('compiles once, and again when a source file changes or its output is gone', async () => {
  write('word.ts', `export const word: string = 'one';`);
  const first = `one function file://${fs.realpathSync(root)}/bin/main.ts`;
  expect(await Promise.all([run(), run(), run()])).toEqual([first, first, first]);
  const compiledAt = () => fs.statSync(cached('manifest.json')[0]).mtimeMs;
  const before = compiledAt();
  await run();
  expect(compiledAt()).toBe(before);

  // As npm leaves an updated file: the same size and the same modification time.
  const { atime, mtime } = fs.statSync(path.join(root, 'word.ts'));
  write('word.ts', `export const word: string = 'two';`);
  fs.utimesSync(path.join(root, 'word.ts'), atime, mtime);
  expect(await run()).toMatch(/^two/);

  for (const file of cached('main-*.mjs')) fs.rmSync(file);
  expect(await run()).toMatch(/^two/);
});

it('runs where no cache can be kept, and names the source line of an error', async () => {
  write('word.ts', `export const word = 'three';`);
  expect(await run(path.join(root, 'package.json'))).toMatch(/^three/);
  write('word.ts', `\n\nexport const word = JSON.parse('{');`);
  await expect(run()).rejects.toThrow('word.ts:3');
});
