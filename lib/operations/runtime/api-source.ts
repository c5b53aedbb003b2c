import { execFile } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { logError } from '@/lib/platform/log';

const PROGRAM = 'lib/api/openapi/source/print-source.ts';

/**
 * Reads the API's answer types for its OpenAPI document, and saves them once `built` is, since a build empties .next.
 * A failure costs the document its answer schemas, which is no reason to keep the product from starting.
 */
export async function writeApiSource(root: string, signal?: AbortSignal, built?: Promise<void>): Promise<void> {
  const reading = promisify(execFile)(process.execPath, ['--import', 'tsx', PROGRAM], {
    cwd: root,
    signal,
    maxBuffer: 2 ** 26,
  });
  const [[read]] = await Promise.all([Promise.allSettled([reading]), built]);
  signal?.throwIfAborted();
  if (read.status === 'rejected') return logError('Reading the API’s types', read.reason);
  mkdirSync(path.join(root, '.next'), { recursive: true });
  writeFileSync(path.join(root, '.next/api-source.json'), read.value.stdout);
}
