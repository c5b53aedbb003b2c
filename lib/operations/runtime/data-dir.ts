import { randomBytes } from 'node:crypto';
import { existsSync, linkSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import { settings } from '@/lib/platform/settings';
import { OperatorError } from '@/lib/platform/operator-error';

/** The folder for the embedded database, generated secrets and an installed package's build. */
export function dataDirPath(given?: string): string {
  const dataHome = process.env.XDG_DATA_HOME || path.join(homedir(), '.local/share');
  return path.resolve(given ?? settings().PAGETIDE_DATA_DIR ?? path.join(dataHome, 'pagetide'));
}

export function prepareDataDir(given?: string): string {
  const dataDir = dataDirPath(given);
  try {
    mkdirSync(dataDir, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new OperatorError(`The data directory ${dataDir} cannot be used: ${(error as Error).message}`);
  }
  return dataDir;
}

/** A value, random unless given, that is written once and then kept in a file that only its owner can read. */
export function keptSecret(file: string, value = randomBytes(32).toString('hex')): string {
  if (!existsSync(file)) {
    const draft = `${file}.${process.pid}`;
    try {
      writeFileSync(draft, `${value}\n`, { mode: 0o600, flush: true });
      // Linking fails if the file exists, so processes that start together end up with the same whole value.
      linkSync(draft, file);
    } catch (error) {
      if (!existsSync(file)) throw new OperatorError(`Could not write ${file}: ${(error as Error).message}`);
    } finally {
      rmSync(draft, { force: true });
    }
  }
  return readFileSync(file, 'utf8').trim();
}
