import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { fitCtrCurve, ranked, type CtrCurve } from '@/lib/analysis/ctr-curve';
import type { Window } from '@/lib/analysis/report-plan';
import { loadQueries, type QueryRow } from '@/lib/traffic/reports/load-queries';
import { brandMatcher } from './brand';

/** Opportunities lie among the queries that are seen most, and this many also fix the curve. */
const QUERIES_CONSIDERED = 5000;

export interface SiteCurve {
  curve: CtrCurve;
  /** The most-seen non-brand queries, which the curve was fitted to. */
  queries: QueryRow[];
  /** The rest of the most seen. */
  brandQueries: QueryRow[];
}

/** The site's own non-brand CTR by position, from a window of `searchQueries`. Without one, the usual shape. */
export async function loadSiteCurve(db: Database, site: Site, window: Window | undefined): Promise<SiteCurve> {
  const isBrand = brandMatcher(site);
  const mostSeen = window
    ? await loadQueries(db, site, window, { sort: 'impressions', order: 'desc', limit: QUERIES_CONSIDERED, offset: 0 })
    : [];
  const { brand: brandQueries = [], other: queries = [] } = Object.groupBy(mostSeen, ({ query }) =>
    isBrand(query) ? 'brand' : 'other',
  );
  return {
    queries,
    brandQueries,
    curve: fitCtrCurve(ranked(queries.flatMap((row) => [row, ...(row.previous ? [row.previous] : [])]))),
  };
}
