import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { OperatorError } from '@/lib/core/operator-error';
import { writeApiSource } from './api-source';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));

export const nextProgram = createRequire(import.meta.url).resolve('next/dist/bin/next');

const SOURCE_FOLDERS = ['app', 'components', 'db', 'lib'];
const SOURCE_FILES = [
  'instrumentation.ts',
  'next.config.ts',
  'postcss.config.mjs',
  'proxy.ts',
  'package.json',
  'tsconfig.json',
];
const stampFile = path.join(projectRoot, '.next/source-hash');

// Contents, not times: a checkout or a copy changes times without changing anything that matters.
function sourceHash(): string {
  const inFolders = SOURCE_FOLDERS.flatMap((folder) =>
    readdirSync(path.join(projectRoot, folder), { recursive: true, withFileTypes: true }),
  )
    .filter((entry) => entry.isFile())
    .map((entry) => path.relative(projectRoot, path.join(entry.parentPath, entry.name)));
  const hash = createHash('sha256');
  for (const file of [...SOURCE_FILES, ...inFolders].sort())
    hash.update(file).update(readFileSync(path.join(projectRoot, file)));
  return hash.digest('hex');
}

async function buildWebApp(signal?: AbortSignal): Promise<void> {
  const build = spawn(process.execPath, [nextProgram, 'build'], {
    cwd: projectRoot,
    env: { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' },
    stdio: ['ignore', 'pipe', 'pipe'],
    signal,
  });
  const output: Buffer[] = [];
  for (const stream of [build.stdout, build.stderr]) stream.on('data', (chunk: Buffer) => output.push(chunk));
  const [status] = await once(build, 'close');
  if (status !== 0) throw new OperatorError(`${Buffer.concat(output)}\nThe build failed.`);
}

export async function buildIfStale(signal?: AbortSignal): Promise<void> {
  const hash = sourceHash();
  if (existsSync(stampFile) && readFileSync(stampFile, 'utf8') === hash) return;
  console.error('Building the web app. This takes about a minute, and happens again only after an update…');
  rmSync(stampFile, { force: true });
  await writeApiSource(projectRoot, signal, buildWebApp(signal));
  writeFileSync(stampFile, hash);
}
