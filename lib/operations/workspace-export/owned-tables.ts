import { sql, type SQL } from 'drizzle-orm';
import type { Database } from '@/db/connection';

export interface Column {
  name: string;
  type: string;
}

export interface OwnedTable {
  name: string;
  columns: Column[];
  /** Picks the workspace's rows. */
  condition: SQL;
}

/** A foreign key whose columns are never null. */
interface Link {
  child: string;
  parent: string;
  childColumns: string;
  parentColumns: string;
}

const columnsSql = sql`
  select table_name as name, json_agg(json_build_object('name', column_name, 'type', udt_name) order by ordinal_position) as columns
  from information_schema.columns where table_schema = current_schema() group by 1 order by 1`;

const linksSql = sql`
  select conrelid::regclass::text as child, confrelid::regclass::text as parent,
    string_agg(quote_ident(own.attname), ', ' order by own.attnum) as "childColumns",
    string_agg(quote_ident(other.attname), ', ' order by own.attnum) as "parentColumns"
  from pg_constraint, unnest(conkey, confkey) as pair (own_number, other_number), pg_attribute own, pg_attribute other
  where contype = 'f' and connamespace = current_schema()::regnamespace
    and (own.attrelid, own.attnum) = (conrelid, own_number) and (other.attrelid, other.attnum) = (confrelid, other_number)
  group by pg_constraint.oid, conrelid, confrelid having bool_and(own.attnotnull) order by 1, 2`;

/** Every table whose foreign keys lead to a workspace. Postgres is asked, so a new table needs no mention here. */
export async function ownedTables(db: Database, workspaceId: string): Promise<OwnedTable[]> {
  const tables = (await db.execute(columnsSql)).rows as unknown as Omit<OwnedTable, 'condition'>[];
  const links = (await db.execute(linksSql)).rows as unknown as Link[];
  const conditions = new Map([['workspaces', sql`id = ${workspaceId}`]]);
  // A Map's iterator visits what is added on the way, so each table is reached by its shortest path.
  for (const [parent, isOwn] of conditions) {
    for (const { child, childColumns, parentColumns } of links.filter((link) => link.parent === parent)) {
      const parents = sql`select ${sql.raw(parentColumns)} from ${sql.identifier(parent)} where ${isOwn}`;
      if (!conditions.has(child)) conditions.set(child, sql`(${sql.raw(childColumns)}) in (${parents})`);
    }
  }
  return tables.flatMap((table) => {
    const condition = conditions.get(table.name);
    return condition ? [{ ...table, condition }] : [];
  });
}
