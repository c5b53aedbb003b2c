import { and, eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { terms } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import { findPageIds } from '@/lib/data/facts/find-pages';
import { notFound } from '@/lib/platform/errors';
import { requiredText } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';

async function pageIdOf(site: Site, typed: string): Promise<string> {
  const [id] = await findPageIds(database(), site, [typed]);
  if (!id) throw notFound('Page');
  return String(id);
}

async function queryIdOf(site: Site, typed: string): Promise<string> {
  // Search Console keeps queries in lower case.
  const spellings = [typed, typed.normalize('NFC'), typed.normalize('NFC').toLowerCase().replace(/\s+/g, ' ')];
  const [term] = await database()
    .select({ id: terms.id })
    .from(terms)
    .where(and(eq(terms.siteKey, site.key), inArray(terms.text, spellings)))
    .orderBy(sql`${terms.text} <> ${typed}`)
    .limit(1);
  if (!term) throw notFound('Query');
  return String(term.id);
}

/** The ids of a page, given by its address or path, and of a query, given by its text. */
export const findSubject = siteVerb({
  access: 'read',
  input: z.object({ page: requiredText(4000).optional(), query: requiredText(4000).optional() }),
  run: async ({ page, query }, { site }): Promise<{ page?: string; query?: string }> => ({
    page: page && (await pageIdOf(site, page)),
    query: query && (await queryIdOf(site, query)),
  }),
});
