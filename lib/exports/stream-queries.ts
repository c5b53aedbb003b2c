import { sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Window } from '@/lib/analysis/report-plan';
import type { FactFilter } from '@/lib/facts/sum-facts';
import { queryRowsSql, toQueryRow, type QueryRow, type SummedQuery } from '@/lib/reports/load-queries';

const ROWS_PER_FETCH = 5000;

/** A reader who stalls must not keep a database connection for ever. */
const MAX_STALL = '2min';

/** Every query, or every query on every page, through a cursor, so that memory stays flat however many there are. */
export async function* streamQueries(
  site: Site,
  window: Window,
  filter: FactFilter & { search?: string; byPage?: boolean },
): AsyncGenerator<QueryRow & { pageId: number | null }> {
  const client = await database().$client.connect();
  let isReleased = false;
  const release = (): void => {
    if (!isReleased) client.release(true);
    isReleased = true;
  };
  client.once('error', release);
  try {
    const db = drizzle(client);
    await client.query(`begin read only; set local idle_in_transaction_session_timeout = '${MAX_STALL}'`);
    await db.execute(
      sql`declare exported cursor for ${queryRowsSql(site, window, { ...filter, sort: 'clicks', order: 'desc' })}`,
    );
    for (;;) {
      const { rows } = await client.query<SummedQuery>(`fetch ${ROWS_PER_FETCH} from exported`);
      for (const row of rows) yield { ...toQueryRow(row), pageId: row.page_id };
      if (rows.length < ROWS_PER_FETCH) return;
    }
  } finally {
    release();
  }
}
