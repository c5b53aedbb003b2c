import { globSync, readFileSync } from 'node:fs';
import path from 'node:path';

/** `lib/data/reader/files/a.ts` gives `tests/data/reader/files`, `tests/data/reader` and `tests/data`. */
function mirrorsOf(file) {
  const [top, ...folders] = path.dirname(file).split('/');
  const parts = top === 'lib' ? folders : top === 'components' ? [top] : [];
  return parts.map((_, index) => ['tests', ...parts.slice(0, parts.length - index)].join('/'));
}

function importsOf(test, root) {
  const names = readFileSync(path.join(root, test), 'utf8').match(/(?<=(?:from |import\()')[^']+/g) ?? [];
  return names.map((name) => (name.startsWith('@/') ? name.slice(2) : path.join(path.dirname(test), name)));
}

/**
 * The changed tests, those that import a changed file, and those in the nearest folder that mirrors one. Following
 * imports further would choose nearly all, since most tests go through the route table.
 */
export function testsTouchedBy(files, root) {
  const tests = globSync('tests/**/*.test.ts', { cwd: root });
  const modules = new Set(files.map((file) => file.replace(/(\/index)?\.tsx?$/, '')));
  const within = (folder) => tests.filter((test) => test.startsWith(`${folder}/`));
  const mirrored = files.flatMap(
    (file) =>
      mirrorsOf(file)
        .map(within)
        .find((found) => found.length > 0) ?? [],
  );
  const direct = tests.filter(
    (test) => files.includes(test) || importsOf(test, root).some((name) => modules.has(name)),
  );
  return [...new Set([...direct, ...mirrored])].sort();
}
