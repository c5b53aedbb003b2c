import { sql, type SQL } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { pages, terms } from '@/db/schema/facts';
import type { Site } from '@/db/schema/sites';
import type { PageSums } from '@/lib/analysis/report';

export type PageName = Pick<PageSums, 'id' | 'host' | 'spellings'>;

const isAnyOf = (ids: number[]): SQL => sql`id = any(${`{${ids.join()}}`}::int[])`;

/** The pages with these ids, or every page that the site has ever had. */
export async function loadPageNames(db: Database, site: Site, ids?: number[]): Promise<PageName[]> {
  if (ids?.length === 0) return [];
  // As one JSON value, which the driver reads several times as fast as as many rows.
  const { rows } = await db.execute<{ names: [number, string, string, boolean, boolean][] | null }>(sql`
    select json_agg(json_build_array(id, host, path, seen_without_slash, seen_with_slash) order by id) as names
    from ${pages} where site_key = ${site.key} and ${ids ? isAnyOf(ids) : sql`true`}`);
  return (rows[0]!.names ?? []).map(([id, host, path, withoutSlash, withSlash]) => ({
    id,
    host,
    spellings: withoutSlash && withSlash ? [path, `${path}/`] : [withSlash ? `${path}/` : path],
  }));
}

export async function loadTerms(db: Database, site: Site, ids: number[]): Promise<Map<number, string>> {
  if (ids.length === 0) return new Map();
  const { rows } = await db.execute<{ names: [number, string][] | null }>(sql`
    select json_agg(json_build_array(id, text)) as names from ${terms} where site_key = ${site.key} and ${isAnyOf(ids)}`);
  return new Map(rows[0]!.names);
}
