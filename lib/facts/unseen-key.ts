import { sql, type SQL } from 'drizzle-orm';

/**
 * Hides a site's key from the planner. Statistics that predate a site promise it one row, and each look-up of a page
 * or term could then read all of the site's through the wrong index.
 */
export function unseen(siteKey: number): SQL {
  return sql`(select ${siteKey}::int)`;
}
