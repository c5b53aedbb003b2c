import { readFileSync } from 'node:fs';
import path from 'node:path';
import type { ApiSource } from './types';

/** What the build read from the source code. Without it, routes are described by their method, path and input alone. */
export function loadApiSource(): ApiSource {
  try {
    return JSON.parse(
      readFileSync(path.join(/* turbopackIgnore: true */ process.cwd(), '.next/api-source.json'), 'utf8'),
    );
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return { routes: {}, models: {} };
    throw error;
  }
}
