import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { DuckDBInstance } from '@duckdb/node-api';
import { from as copyFrom } from 'pg-copy-streams';
import { database } from '@/db/connection';
import { addDays } from '@/lib/analysis/periods';
import { timed } from '../measure';

const COLUMNS = 'site int, day date, query int, page int, clicks int, impressions int, position float8';

/** The time of one COPY of rows that already have ids into a plain table, and of building its key afterwards. */
export async function bareCopy(csvFile) {
  const client = await database().$client.connect();
  try {
    await client.query(`create table bare (${COLUMNS})`);
    return await timed(async () => {
      await pipeline(createReadStream(csvFile), client.query(copyFrom('copy bare from stdin csv')));
      await client.query('alter table bare add primary key (site, day, query, page)');
    });
  } finally {
    await client.query('drop table bare');
    await client.query('checkpoint');
    client.release();
  }
}

/** DuckDB in memory, with all its threads. `losers` gives the 50 that lost most clicks against the 28 days before. */
export async function openDuckDb(csvFile) {
  const connection = await (await DuckDBInstance.create(':memory:')).connect();
  await connection.run(`create table facts (${COLUMNS}); copy facts from '${csvFile}' (header false)`);
  const side = (name, condition) => `
    coalesce(sum(clicks) filter (${condition}), 0)::int as ${name}_clicks,
    coalesce(sum(impressions) filter (${condition}), 0)::int as ${name}_impressions,
    sum(position * impressions) filter (${condition}) / sum(impressions) filter (${condition}) as ${name}_position`;
  return {
    async losers(by, { start, end }) {
      const answer = await connection.runAndReadAll(`
        select ${by} as id, ${side('now', `day >= '${start}'`)}, ${side('before', `day < '${start}'`)}
        from facts where day between '${addDays(start, -28)}' and '${end}'
        group by 1 order by now_clicks - before_clicks, now_impressions desc, id limit 50`);
      return answer.getRowObjectsJS();
    },
    close: () => connection.closeSync(),
  };
}
