import { eq } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { wordpressConnections, type WordPressRow } from '@/db/schema/articles';
import type { Site } from '@/db/schema/sites';
import { AppError } from '@/lib/platform/errors';
import { seal, unseal } from '@/lib/platform/seal';
import { WordPressError } from '@/lib/services/wordpress/failure';
import type { WordPressAccount } from '@/lib/services/wordpress/request';

/** The address is part of the key, so a password opens only for the WordPress that it was given for. */
const purposeOf = ({ siteId, apiRoot }: Pick<WordPressRow, 'siteId' | 'apiRoot'>): string =>
  `wordpress:${siteId}:${apiRoot}`;

export function sealPassword(owner: Pick<WordPressRow, 'siteId' | 'apiRoot'>, password: string): string {
  return seal(purposeOf(owner), password);
}

export function accountOf(connection: WordPressRow): WordPressAccount {
  const password = unseal<string>(purposeOf(connection), connection.sealedPassword);
  if (password) return { apiRoot: connection.apiRoot, username: connection.username, password };
  throw new WordPressError('The stored application password can no longer be read. Connect WordPress again.');
}

/** The same for a blog that moves to HTTPS, drops its www or changes its permalinks. */
export function installationOf({ url }: Pick<WordPressRow, 'url'>): string {
  return url.replace(/^https?:\/\/(www\.)?/, '');
}

export async function findConnection(db: Database, site: Site): Promise<WordPressRow | null> {
  const [connection] = await db.select().from(wordpressConnections).where(eq(wordpressConnections.siteId, site.id));
  return connection ?? null;
}

export async function requireConnection(db: Database, site: Site): Promise<WordPressRow> {
  const connection = await findConnection(db, site);
  if (!connection)
    throw new AppError('bad_input', 'This site has no WordPress. Connect one under Content, on the Calendar.');
  return connection;
}

export function toAppError({ isPassing, message }: WordPressError): AppError {
  return new AppError(isPassing ? 'wordpress_unavailable' : 'wordpress_refused', message);
}
