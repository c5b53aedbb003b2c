import { and, eq, isNull, ne } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction, type Transaction } from '@/db/connection';
import { articles, wordpressConnections, type WordPressRow } from '@/db/schema/articles';
import type { Site } from '@/db/schema/sites';
import { AppError } from '@/lib/platform/errors';
import { requiredText } from '@/lib/platform/input';
import { spendRateLimit } from '@/lib/platform/rate-limit';
import { siteVerb } from '@/lib/platform/verb';
import { discoverWordPress } from '@/lib/services/wordpress/discover';
import { CANNOT_PUBLISH, WordPressError } from '@/lib/services/wordpress/failure';
import { findConnection, installationOf, requireConnection, sealPassword, toAppError } from './connection';

export type WordPressView = Pick<WordPressRow, 'url' | 'name' | 'timeZone' | 'username' | 'canPublish' | 'autoPublish'>;

/** So that Pagetide cannot be used to guess another site's passwords. */
const attempts = { max: 20, seconds: 900, description: '20 attempts to connect WordPress in 15 minutes' };

const address = requiredText(2000)
  .transform((typed) => (/^[a-z][a-z\d+.-]*:\/\//i.test(typed) ? typed : `https://${typed}`))
  .pipe(z.url({ protocol: /^https?$/, error: 'must be a web address like https://example.com' }));

function toView({ url, name, timeZone, username, canPublish, autoPublish }: WordPressRow): WordPressView {
  return { url, name, timeZone, username, canPublish, autoPublish };
}

const unpublished = (site: Site) => and(eq(articles.siteId, site.id), isNull(articles.publishedDate));

/** An approval was for one blog, and must not carry an article to another. */
async function endApprovals(tx: Transaction, site: Site): Promise<void> {
  await tx
    .update(articles)
    .set({ approvedVersion: null, approvedBy: null, deliveryProblem: null })
    .where(unpublished(site));
}

export const getWordPress = siteVerb({
  access: 'team',
  input: z.object({}),
  async run(_input, { site }): Promise<{ connection: WordPressView | null }> {
    const connection = await findConnection(database(), site);
    return { connection: connection && toView(connection) };
  },
});

/** Nothing is stored until WordPress has accepted the password. */
export const connectWordPress = siteVerb({
  access: 'write',
  input: z.object({
    url: address,
    username: requiredText(100).refine((name) => !name.includes(':'), 'must not hold a colon'),
    applicationPassword: requiredText(200),
  }),
  async run({ url, username, applicationPassword: password }, { site, auditAs }): Promise<WordPressView> {
    await spendRateLimit(`wordpress:${site.id}`, attempts);
    const found = await discoverWordPress(url, { username, password }).catch((error: unknown) => {
      throw error instanceof WordPressError ? toAppError(error) : error;
    });
    auditAs(`Connected the WordPress at ${found.url}`);
    return transaction(async (tx) => {
      const earlier = await findConnection(tx, site);
      const isSame = earlier !== null && installationOf(earlier) === installationOf(found);
      if (!isSame) await endApprovals(tx, site);
      const noPost = { postId: null, postSite: null, postRequestedAt: null, postFingerprint: null, sentVersion: null };
      await tx
        .update(articles)
        .set(noPost)
        .where(and(eq(articles.siteId, site.id), ne(articles.postSite, installationOf(found))));
      await tx.update(articles).set({ deliveryProblem: null }).where(unpublished(site));
      const owner = { ...found, siteId: site.id };
      const autoPublish = isSame && earlier.autoPublish && found.canPublish;
      const row = { ...owner, username, sealedPassword: sealPassword(owner, password), autoPublish };
      const [stored] = await tx
        .insert(wordpressConnections)
        .values(row)
        .onConflictDoUpdate({ target: wordpressConnections.siteId, set: row })
        .returning();
      return toView(stored!);
    });
  },
});

/** The site's opt-in. It is for a person, or a key could give itself the approval that it may not give. */
export const setAutoPublish = siteVerb({
  access: 'admin-account',
  input: z.object({ autoPublish: z.boolean('must be true or false') }),
  audit: ({ autoPublish }) => `Turned ${autoPublish ? 'on' : 'off'} publishing to WordPress without approval`,
  async run({ autoPublish }, { site }): Promise<WordPressView> {
    const connection = await requireConnection(database(), site);
    if (autoPublish && !connection.canPublish) throw new AppError('wordpress_refused', CANNOT_PUBLISH);
    await database().update(wordpressConnections).set({ autoPublish }).where(eq(wordpressConnections.siteId, site.id));
    return toView({ ...connection, autoPublish });
  },
});

/** Forgets the password. Posts stay in WordPress, and are found again if it is connected again. */
export const disconnectWordPress = siteVerb({
  access: 'write',
  input: z.object({}),
  audit: 'Disconnected WordPress',
  run: (_input, { site }): Promise<void> =>
    transaction(async (tx) => {
      await endApprovals(tx, site);
      await tx.delete(wordpressConnections).where(eq(wordpressConnections.siteId, site.id));
    }),
});
