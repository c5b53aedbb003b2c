import { readFileSync } from 'node:fs';
import path from 'node:path';
import { isBuilt } from '@/lib/operations/runtime/build';
import { projectRoot } from '@/lib/operations/runtime/package';

/** The API's answer types: as the build read them if it is of this very source, since reading takes ten seconds. */
export async function currentApiSource() {
  if (isBuilt(projectRoot)) return JSON.parse(readFileSync(path.join(projectRoot, '.next/api-source.json'), 'utf8'));
  return (await import('@/lib/api/openapi/source/read-source')).readApiSource(projectRoot);
}
