import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { database } from '@/db/connection';
import { installation } from '@/db/schema/installation';
import { settings } from '@/lib/platform/settings';
import { log } from '@/lib/platform/log';
import { keptSecret, prepareDataDir } from './data-dir';

function fingerprint(secret: string): string {
  return createHash('sha256').update(`pagetide fingerprint ${secret}`).digest('hex').slice(0, 16);
}

/** The secret that this database was last used with, if this process has it. It changes nothing. */
export async function findSecret(dataDir: string): Promise<string | undefined> {
  const { secretFingerprint, secretPath } = installation;
  const [recorded] = await database().select({ secretFingerprint, secretPath }).from(installation);
  if (!recorded) return undefined;
  const given = settings().PAGETIDE_SECRET;
  const own = ['secret', `secret-${recorded.secretFingerprint}`].map((name) => path.join(dataDir, name));
  const files = recorded.secretPath ? [...own, recorded.secretPath] : own;
  const read = async (file: string): Promise<string> => (await readFile(file, 'utf8').catch(() => '')).trim();
  const candidates = given ? [given] : await Promise.all(files.map(read));
  return candidates.find((secret) => fingerprint(secret) === recorded.secretFingerprint);
}

/** Gives its file. A secret that is there already stays, since another database may depend on it. */
export function keepRestoredSecret(dataDir: string, secret: string): string {
  const usual = path.join(prepareDataDir(dataDir), 'secret');
  const file = keptSecret(usual, secret) === secret ? usual : `${usual}-${fingerprint(secret)}`;
  keptSecret(file, secret);
  return file;
}

/**
 * The secret that all processes on this database must share. The database records where the first process keeps
 * it, so others on the same machine find it. Across machines the operator sets PAGETIDE_SECRET.
 */
export async function resolveSecret(dataDir: string): Promise<string> {
  const given = settings().PAGETIDE_SECRET;
  const ownPath = path.join(dataDir, 'secret');
  const secret = given ?? keptSecret(ownPath);
  const own = { secretFingerprint: fingerprint(secret), secretPath: given ? null : ownPath };

  await database().insert(installation).values(own).onConflictDoNothing();
  const shared = await findSecret(dataDir);
  if (shared) return shared;

  log(
    'warn',
    'This database was last used with another secret, so open sign-in links and stored credentials will not work. ' +
      'Give every Pagetide process the same PAGETIDE_SECRET.',
  );
  await database().update(installation).set(own);
  return secret;
}
