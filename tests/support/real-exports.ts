import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

/** Other people's data, kept beside the project and never in it. Tests that need it skip where it is absent. */
export const exportsDir = fileURLToPath(new URL('../../../shared/exports', import.meta.url));

export const hasRealExports = existsSync(exportsDir);

export function realExport(folder) {
  return readdirSync(path.join(exportsDir, folder)).map((name) => path.join(exportsDir, folder, name));
}
