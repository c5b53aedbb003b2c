import { and, eq, sql, type SQL } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { pages, terms } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import type { PageSums } from '@/lib/analysis/report';

export type PageName = Pick<PageSums, 'id' | 'host' | 'spellings'>;

function isAnyOf(column: string, ids: number[]): SQL {
  return sql`${sql.identifier(column)} = any(${sql.param(ids)}::int[])`;
}

/** The pages with these ids, or every page that the site has ever had. */
export async function loadPageNames(db: Database, site: Site, ids?: number[]): Promise<PageName[]> {
  if (ids?.length === 0) return [];
  const rows = await db
    .select()
    .from(pages)
    .where(and(eq(pages.siteKey, site.key), ids && isAnyOf('id', ids)))
    .orderBy(pages.id);
  return rows.map(({ id, host, path, seenWithoutSlash, seenWithSlash }) => ({
    id,
    host,
    spellings: [...(seenWithoutSlash ? [path] : []), ...(seenWithSlash ? [`${path}/`] : [])],
  }));
}

export async function loadTerms(db: Database, site: Site, ids: number[]): Promise<Map<number, string>> {
  if (ids.length === 0) return new Map();
  const rows = await db
    .select({ id: terms.id, text: terms.text })
    .from(terms)
    .where(and(eq(terms.siteKey, site.key), isAnyOf('id', ids)));
  return new Map(rows.map(({ id, text }) => [id, text]));
}
