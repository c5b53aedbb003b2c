import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { OperatorError } from '@/lib/platform/operator-error';
import { writeApiSource } from './api-source';
import { prepareDataDir } from './data-dir';
import { isCheckout, projectRoot, versionIn } from './package';
import { commonRoot, copySource, reachablePackages, removeOldCopies } from './web-copy';

export const nextProgram = createRequire(import.meta.url).resolve('next/dist/bin/next');

const STAMP = '.next/source-hash';
const SOURCE_FOLDERS = ['app', 'components', 'db', 'lib'];
const SOURCE_FILES = [
  'instrumentation.ts',
  'instrumentation-client.ts',
  'next.config.ts',
  'postcss.config.mjs',
  'proxy.ts',
  'package.json',
  'tsconfig.json',
];

function filesIn(folders: string[]): string[] {
  return folders
    .flatMap((folder) => readdirSync(path.join(projectRoot, folder), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(projectRoot, path.join(entry.parentPath, entry.name)));
}

// An installed package's copy also needs bin/, where the compute threads start.
function sourceFiles(): string[] {
  return [...SOURCE_FILES, ...filesIn(isCheckout ? SOURCE_FOLDERS : [...SOURCE_FOLDERS, 'bin'])].sort();
}

// Contents, not times: a checkout or a copy changes times without changing anything that matters.
function sourceHash(): string {
  const hash = createHash('sha256');
  for (const file of sourceFiles()) hash.update(file).update(readFileSync(path.join(projectRoot, file)));
  return hash.digest('hex');
}

/** A build holds the paths of its own folder and of each dependency, so it is good only while they stay. */
function copyFor(hash: string, dataDir: string): string {
  const packages = [...reachablePackages().values()].map((folder) => [folder, versionIn(folder)]);
  const name = createHash('sha256').update(JSON.stringify([hash, dataDir, packages]));
  return path.join(dataDir, 'web', name.digest('hex').slice(0, 12));
}

async function buildWebApp(folder: string, signal?: AbortSignal): Promise<void> {
  const build = spawn(process.execPath, [nextProgram, 'build'], {
    cwd: folder,
    env: {
      ...process.env,
      NODE_ENV: 'production',
      NEXT_TELEMETRY_DISABLED: '1',
      PAGETIDE_BUILD_ROOT: isCheckout ? '' : commonRoot(folder),
    },
    stdio: ['ignore', 'pipe', 'pipe'],
    signal,
  });
  const output: Buffer[] = [];
  for (const stream of [build.stdout, build.stderr]) stream.on('data', (chunk: Buffer) => output.push(chunk));
  const [status] = await once(build, 'close');
  if (status !== 0) throw new OperatorError(`${Buffer.concat(output)}\nThe build failed.`);
}

export function isBuilt(folder: string, hash = sourceHash()): boolean {
  const stampFile = path.join(folder, STAMP);
  return existsSync(stampFile) && readFileSync(stampFile, 'utf8') === hash;
}

/** Gives the folder to serve from: the checkout, or for an installed package a copy in the data directory. */
export async function buildIfStale({
  dataDir,
  signal,
}: { dataDir?: string; signal?: AbortSignal } = {}): Promise<string> {
  const hash = sourceHash();
  const folder = isCheckout ? projectRoot : copyFor(hash, realpathSync(prepareDataDir(dataDir)));
  if (isBuilt(folder, hash)) return folder;
  const stampFile = path.join(folder, STAMP);
  console.error('Building the web app. This takes about a minute, and happens again only after an update…');
  rmSync(stampFile, { force: true });
  if (!isCheckout) copySource(folder, sourceFiles());
  await writeApiSource(folder, signal, buildWebApp(folder, signal));
  writeFileSync(stampFile, hash);
  if (isCheckout) return folder;
  // A copy is never built twice.
  rmSync(path.join(folder, '.next/cache'), { recursive: true, force: true });
  removeOldCopies(folder);
  return folder;
}
