import { database } from '@/db/connection';

export async function tableNames() {
  const { rows } = await database().$client.query(
    `select tablename from pg_tables where schemaname = 'public' order by 1`,
  );
  return rows.map(({ tablename }) => tablename);
}

/** Every row of every table as text, whatever tables there are by now. Those in `except` are left out. */
export async function dumpTables({ except = [] } = {}) {
  const dump = {};
  for (const name of (await tableNames()).filter((name) => !except.includes(name))) {
    const { rows } = await database().$client.query(`select t::text as row from "${name}" t order by 1`);
    dump[name] = rows.map(({ row }) => row);
  }
  return dump;
}
