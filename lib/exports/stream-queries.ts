import type { Site } from '@/db/schema/sites';
import type { Window } from '@/lib/analysis/report-plan';
import type { FactFilter } from '@/lib/facts/sum-facts';
import { queryRowsSql, toQueryRow, type QueryRow, type SummedQuery } from '@/lib/reports/load-queries';
import { openReader } from './cursor-reader';

/** Every query, or every query on every page, through a cursor, so that memory stays flat however many there are. */
export async function* streamQueries(
  site: Site,
  window: Window,
  filter: FactFilter & { search?: string; byPage?: boolean },
): AsyncGenerator<QueryRow & { pageId: number | null }> {
  const reader = await openReader();
  try {
    const query = queryRowsSql(site, window, { ...filter, sort: 'clicks', order: 'desc' });
    for await (const rows of reader.batches<SummedQuery>(query)) {
      for (const row of rows) yield { ...toQueryRow(row), pageId: row.page_id };
    }
  } finally {
    reader.close();
  }
}
