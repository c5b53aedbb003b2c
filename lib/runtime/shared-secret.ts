import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { database } from '@/db/connection';
import { installation } from '@/db/schema/installation';
import { settings } from '@/lib/config/settings';
import { keptSecret } from './data-dir';

function fingerprint(secret: string): string {
  return createHash('sha256').update(`pagetide fingerprint ${secret}`).digest('hex').slice(0, 16);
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
  const [recorded] = await database().select().from(installation);
  if (recorded?.secretFingerprint === own.secretFingerprint) return secret;

  const theirs =
    !given && recorded?.secretPath ? (await readFile(recorded.secretPath, 'utf8').catch(() => '')).trim() : '';
  if (fingerprint(theirs) === recorded?.secretFingerprint) return theirs;

  console.error(
    'Warning: this database was last used with another secret, so open sign-in links and stored credentials will not ' +
      'work. Give every Pagetide process the same PAGETIDE_SECRET.',
  );
  await database().update(installation).set(own);
  return secret;
}
