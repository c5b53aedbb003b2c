import { consistentRead, database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Window } from '@/lib/analysis/report-plan';
import { offLoop } from '@/lib/platform/off-loop';
import { queryRowsAt, sumQueries, type QueryOnPage, type QuerySelection } from '@/lib/traffic/reports/load-queries';
import { onlyRows, orderQueries, type QuerySums } from '@/lib/traffic/reports/query-sums';

const ROWS_AT_A_TIME = 1000;

const sumsByClicks = offLoop(
  'exported queries',
  async (site: Site, window: Window, selection: QuerySelection): Promise<QuerySums> => {
    const sums = await consistentRead((db) => sumQueries(db, site, window, selection));
    return onlyRows(sums, orderQueries(sums, { sort: 'clicks', order: 'desc' }, Infinity));
  },
);

/** Every query, or every query on every page. A reader who stalls holds 80 bytes a row, and no database connection. */
export async function* streamQueries(
  site: Site,
  window: Window,
  selection: QuerySelection,
): AsyncGenerator<QueryOnPage> {
  const sums = await sumsByClicks(site, window, selection);
  const count = sums.columns[0]!.length;
  for (let first = 0; first < count; first += ROWS_AT_A_TIME) {
    const rows = Array.from({ length: Math.min(ROWS_AT_A_TIME, count - first) }, (_, index) => first + index);
    yield* await queryRowsAt(database(), site, sums, rows);
  }
}
