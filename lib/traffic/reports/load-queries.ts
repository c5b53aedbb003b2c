import { sql } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Compared } from '@/lib/analysis/figures';
import type { Window } from '@/lib/analysis/report-plan';
import { loadTerms } from '@/lib/data/facts/load-names';
import type { FactFilter } from '@/lib/data/facts/read-blocks';
import { tallyFacts } from '@/lib/data/facts/tally-facts';
import { figuresAt, orderQueries, PAGE, querySumsOf, TERM, type QuerySorting, type QuerySums } from './query-sums';

export { queryMetrics } from './query-sums';

export interface QueryRow extends Compared {
  id: string;
  query: string;
}

/** The page is null unless pages were kept apart. */
export type QueryOnPage = QueryRow & { pageId: number | null };

export interface QuerySelection extends FactFilter {
  search?: string;
  /** Keeps queries that hold at least two of these, or the only one. */
  words?: string[];
  /** Keeps a query's pages apart. */
  byPage?: boolean;
}

export type QueryWindow = QuerySorting & { limit: number; offset: number };

/** Null where any text will do. */
async function termsHolding(db: Database, site: Site, { search, words }: QuerySelection): Promise<Set<number> | null> {
  const sought = search ? [search.normalize('NFC')] : words;
  if (!sought) return null;
  const held = sought.map((word) => sql`(strpos(lower(text), lower(${word})) > 0)::int`);
  const { rows } = await db.execute<{ ids: number[] | null }>(sql`
    select json_agg(id) as ids from terms
    where site_key = ${site.key} and ${sql.join([sql`0`, ...held], sql` + `)} >= ${sought.length > 1 ? 2 : 1}`);
  return new Set(rows[0]!.ids);
}

export async function sumQueries(
  db: Database,
  site: Site,
  window: Window,
  selection: QuerySelection = {},
): Promise<QuerySums> {
  const wanted = await termsHolding(db, site, selection);
  const sides = [window.slices, window.previous?.slices ?? []];
  const tally = await tallyFacts(db, site, sides, selection.byPage ? ['term', 'page'] : ['term'], selection);
  return querySumsOf(tally, window, wanted);
}

/** Only the rows asked for become objects: a large site has far more queries than pages. */
export async function queryRowsAt(db: Database, site: Site, sums: QuerySums, rows: number[]): Promise<QueryOnPage[]> {
  const texts = await loadTerms(
    db,
    site,
    rows.map((row) => sums.columns[TERM]![row]!),
  );
  return rows.map((row) => ({
    id: String(sums.columns[TERM]![row]),
    query: texts.get(sums.columns[TERM]![row]!) ?? '',
    ...figuresAt(sums, row),
    pageId: sums.columns[PAGE]![row] || null,
  }));
}

export async function listedQueries(
  db: Database,
  site: Site,
  sums: QuerySums,
  shown: QueryWindow,
): Promise<QueryRow[]> {
  const rows = orderQueries(sums, shown, shown.offset + shown.limit).slice(shown.offset);
  return (await queryRowsAt(db, site, sums, rows)).map(({ pageId, ...row }) => row);
}

export async function loadQueries(
  db: Database,
  site: Site,
  window: Window,
  selection: QuerySelection & QueryWindow,
): Promise<QueryRow[]> {
  return listedQueries(db, site, await sumQueries(db, site, window, selection), selection);
}

export async function mostSeenQueries(
  db: Database,
  site: Site,
  window: Window,
  selection: QuerySelection,
  count: number,
): Promise<QueryOnPage[]> {
  const sums = await sumQueries(db, site, { ...window, previous: null }, selection);
  return queryRowsAt(db, site, sums, orderQueries(sums, { sort: 'impressions', order: 'desc' }, count));
}
