import { and, asc, eq, sql, type SQL, type SQLWrapper } from 'drizzle-orm';
import { z } from 'zod';
import { database, transaction, type Database } from '@/db/connection';
import { terms } from '@/db/schema/facts';
import { starredQueries } from '@/db/schema/query-clusters';
import type { Site } from '@/db/schema/sites';
import { AppError, notFound } from '@/lib/platform/errors';
import { idOf, requiredText } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';

export const MAX_STARS = 100;

export interface Star {
  id: string;
  query: string;
}

/** As the index of terms has it. */
const isTerm = (site: Site, text: string | SQLWrapper): SQL | undefined =>
  and(eq(terms.siteKey, site.key), sql`md5(${terms.text})::uuid = md5(${text})::uuid`);

/** Oldest first. `termId` is null for a query that the site's data has never had. */
export async function loadStars(db: Database, site: Site): Promise<(Star & { termId: number | null })[]> {
  return db
    .select({ id: starredQueries.id, query: starredQueries.query, termId: terms.id })
    .from(starredQueries)
    .leftJoin(terms, isTerm(site, starredQueries.query))
    .where(eq(starredQueries.siteId, site.id))
    .orderBy(asc(starredQueries.createdAt), asc(starredQueries.query));
}

/** The text as the data has it, or else as Search Console will spell it. */
async function storedSpelling(db: Database, site: Site, typed: string): Promise<string> {
  const [term] = await db.select({ text: terms.text }).from(terms).where(isTerm(site, typed));
  return term?.text ?? typed.normalize('NFC').toLowerCase().replace(/\s+/g, ' ');
}

/** Starring a query twice gives the same star. */
export const starQuery = siteVerb({
  access: 'write',
  audit: ({ query }) => `Starred the query “${query}”`,
  input: z.object({ query: requiredText(500) }),
  run: (input, { site }): Promise<Star> =>
    transaction(async (tx) => {
      await tx.execute(sql`select pg_advisory_xact_lock(hashtext('pagetide:stars'), ${site.key})`);
      const [query, stars] = [await storedSpelling(tx, site, input.query), await loadStars(tx, site)];
      const existing = stars.find((star) => star.query === query);
      if (existing) return { id: existing.id, query };
      if (stars.length >= MAX_STARS)
        throw new AppError('bad_input', `A site may have at most ${MAX_STARS} starred queries. Remove one first.`);
      const [created] = await tx.insert(starredQueries).values({ siteId: site.id, query }).returning();
      return { id: created!.id, query };
    }),
});

export const unstarQuery = siteVerb({
  access: 'write',
  input: z.object({ starId: z.string() }),
  async run({ starId }, { site, auditAs }): Promise<void> {
    const [deleted] = await database()
      .delete(starredQueries)
      .where(and(eq(starredQueries.siteId, site.id), eq(starredQueries.id, idOf('Starred query', starId))))
      .returning();
    if (!deleted) throw notFound('Starred query');
    auditAs(`Took the star off the query “${deleted.query}”`);
  },
});
