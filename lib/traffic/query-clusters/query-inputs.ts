import { sql } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { queryClusters, starredQueries } from '@/db/schema/query-clusters';
import type { Site } from '@/db/schema/sites';

/** A digest of the site's query clusters and starred queries, which go into an analysis. Empty where it has none. */
export async function loadQueryInputs(db: Database, site: Site): Promise<string> {
  const { rows } = await db.execute<{ digest: string }>(sql`
    select concat(
      (select md5(json_agg(json_build_array(name, patterns) order by sequence)::text)
        from ${queryClusters} where site_id = ${site.id}),
      (select md5(json_agg(query order by query)::text) from ${starredQueries} where site_id = ${site.id})
    ) as digest`);
  return rows[0]!.digest;
}
