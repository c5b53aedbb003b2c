// Next.js builds inside its project, and takes source under node_modules for a dependency's. So an installed Pagetide
// copies its source to the data directory, and links its dependencies in from wherever npm put them.
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { projectRoot } from './package';

function ancestorsOf(folder: string): string[] {
  const parent = path.dirname(folder);
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)];
}

function packagesIn(modules: string): string[] {
  return readdirSync(modules)
    .filter((name) => !name.startsWith('.'))
    .flatMap((name) =>
      name.startsWith('@') ? packagesIn(path.join(modules, name)).map((own) => `${name}/${own}`) : name,
    );
}

/** The folder of each package that our source can import, by name. As for Node, the nearest wins. */
export function reachablePackages(): Map<string, string> {
  const found = new Map<string, string>();
  const ancestors = ancestorsOf(path.resolve(projectRoot));
  // npm hoists no further than the outermost node_modules that holds us.
  const outermost = ancestors.findLastIndex((folder) => path.basename(folder) === 'node_modules');
  for (const modules of ancestors.slice(0, outermost + 2).map((folder) => path.join(folder, 'node_modules'))) {
    for (const name of existsSync(modules) ? packagesIn(modules) : []) {
      const folder = path.join(modules, name);
      if (!found.has(name) && existsSync(folder)) found.set(name, realpathSync(folder));
    }
  }
  return found;
}

/** Turbopack follows no link that leads out of its root. */
export function commonRoot(copy: string): string {
  const folders = [...reachablePackages().values()];
  const holdsAll = (root: string): boolean => folders.every((folder) => folder.startsWith(path.join(root, path.sep)));
  return ancestorsOf(copy).find(holdsAll) ?? path.parse(copy).root;
}

export function copySource(copy: string, files: string[]): void {
  rmSync(copy, { recursive: true, force: true });
  for (const file of files) {
    mkdirSync(path.dirname(path.join(copy, file)), { recursive: true });
    // Not copied with its mode, which may be read-only.
    writeFileSync(path.join(copy, file), readFileSync(path.join(projectRoot, file)));
  }
  for (const [name, folder] of reachablePackages()) {
    const link = path.join(copy, 'node_modules', name);
    mkdirSync(path.dirname(link), { recursive: true });
    symlinkSync(folder, link, 'junction');
  }
}

/** The copy before this one stays, since a server of that version may still be running on it. */
export function removeOldCopies(copy: string): void {
  const others = readdirSync(path.dirname(copy))
    .map((name) => path.join(path.dirname(copy), name))
    .filter((other) => other !== copy)
    .sort((a, b) => statSync(b).mtimeMs - statSync(a).mtimeMs);
  for (const old of others.slice(1)) rmSync(old, { recursive: true, force: true });
}
