import { createReadStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import { DuckDBInstance } from '@duckdb/node-api';
import { from as copyFrom } from 'pg-copy-streams';
import { database } from '@/db/connection';
import { addDays } from '@/lib/analysis/periods';
import { timed } from '../measure';
import { segmentsFile } from './fill-site';
import { COUNTRIES, DEVICES, pathOf, queryOf } from './generate';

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

const enumOf = (shares) => `enum (${Object.keys(shares).map((name) => `'${name}'`)})`;

async function addNames(connection, table, idColumn, textOf) {
  await connection.run(`create table ${table} (id int primary key, text varchar)`);
  const ids = (await connection.runAndReadAll(`select distinct ${idColumn} from facts order by 1`)).getColumns()[0];
  const appender = await connection.createAppender(table);
  for (const id of ids) {
    appender.appendInteger(id);
    appender.appendVarchar(textOf(id));
    appender.endRow();
  }
  appender.closeSync();
}

/** An expression is tried once on each query's text, and not on each row. */
function conditionOf({ country = '', device = '', queryMatch = '' }) {
  return [
    country && `and country = '${country}'`,
    device && `and device = '${device}'`,
    queryMatch && `and query in (select id from queries where regexp_matches(text, '${queryMatch}'))`,
  ].join(' ');
}

const side = (name, condition) => `
  coalesce(sum(clicks) filter (${condition}), 0)::int as ${name}_clicks,
  coalesce(sum(impressions) filter (${condition}), 0)::int as ${name}_impressions,
  sum(position * impressions) filter (${condition}) / sum(impressions) filter (${condition}) as ${name}_position`;

const sides = (start) => `${side('now', `day >= '${start}'`)}, ${side('before', `day < '${start}'`)}`;

/** DuckDB in memory, with all its threads. */
export async function openDuckDb(csvFile) {
  const connection = await (await DuckDBInstance.create(':memory:')).connect();
  await connection.run(`
    create table plain (${COLUMNS}); copy plain from '${csvFile}' (header false);
    create table segments (country ${enumOf(COUNTRIES)}, device ${enumOf(DEVICES)});
    copy segments from '${segmentsFile(csvFile)}' (header false);
    create table facts as from plain positional join segments; drop table plain; drop table segments`);
  await addNames(connection, 'queries', 'query', queryOf);
  await addNames(connection, 'pages', 'page', pathOf);
  await connection.run(
    `create table members as select id as page, regexp_extract(text, '\\d+')::int as cluster from pages`,
  );
  const ask = async (query) => (await connection.runAndReadAll(query)).getRowObjectsJS();
  return {
    /** The 50 that lost most clicks against the 28 days before. */
    losers: (by, { start, end, ...filter }) =>
      ask(`
        select ${by} as id, ${sides(start)}
        from facts where day between '${addDays(start, -28)}' and '${end}' ${conditionOf(filter)}
        group by 1 order by now_clicks - before_clicks, now_impressions desc, id limit 50`),
    /** Each cluster's 364 days against the 364 before. Which page is in which cluster is worked out beforehand. */
    clusters: ({ start, end }) =>
      ask(`
        select cluster, ${sides(start)} from facts join members using (page)
        where day between '${addDays(start, -364)}' and '${end}' group by 1 order by 1`),
    close: () => connection.closeSync(),
  };
}
