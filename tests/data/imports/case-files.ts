import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { file } from '../../support/export-files';

export const casePath = (...parts) => path.join(import.meta.dirname, 'cases', ...parts);

export function caseFiles(name) {
  return readdirSync(casePath(name)).map((member) => file(member, readFileSync(casePath(name, member))));
}
