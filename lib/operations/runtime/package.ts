import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const projectRoot = fileURLToPath(new URL('../../..', import.meta.url));

/** npm packs no lockfile. Without one we are an installed package, inside which nothing may be written. */
export const isCheckout = existsSync(path.join(projectRoot, 'package-lock.json'));

export function versionIn(packageDir: string): string | undefined {
  const manifest = path.join(packageDir, 'package.json');
  return existsSync(manifest)
    ? (JSON.parse(readFileSync(manifest, 'utf8')) as { version?: string }).version
    : undefined;
}

export const version = versionIn(projectRoot)!;
