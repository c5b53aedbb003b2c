import pg from 'pg';
import { migrations } from '@/db/migrate';
import type { Manifest, TableShape } from './format';

/** The server's own settings must neither change how values are written nor cut a long copy short. */
export const COPY_SETTINGS = `set local datestyle = 'ISO'; set local intervalstyle = 'postgres';
  set local extra_float_digits = 3; set local statement_timeout = 0; set local idle_in_transaction_session_timeout = 0`;

export const tableList = (tables: TableShape[]): string => tables.map(({ name }) => pg.escapeIdentifier(name)).join();

export const columnList = ({ columns }: TableShape): string => columns.map(pg.escapeIdentifier).join();

/** The tables that our migrations made. Any others in the database are neither read nor replaced. */
export async function ownTables(client: pg.Pool | pg.ClientBase): Promise<TableShape[]> {
  const statements = migrations().flatMap(({ sql }) => sql);
  const made = statements.join().matchAll(/(?:CREATE TABLE(?: IF NOT EXISTS)?|RENAME TO) "(\w+)"/gi);
  const { rows } = await client.query<TableShape>(
    `select relname as name, array_agg(attname::text order by attnum) as columns
     from pg_class join pg_attribute on attrelid = pg_class.oid
     where relnamespace = 'public'::regnamespace and relkind in ('r', 'p') and relname = any($1)
       and attnum > 0 and not attisdropped and attgenerated = ''
     group by relname order by relname`,
    [[...made].map(([, name]) => name)],
  );
  return rows;
}

/** Sequences are outside any snapshot, so each stands at or past every id that the transaction sees. */
export async function usedSequences(client: pg.ClientBase, tables: TableShape[]): Promise<Manifest['sequences']> {
  const { rows } = await client.query<Manifest['sequences'][number]>(
    `select sequencename as name, last_value::text as value from pg_sequences
     join pg_depend on classid = 'pg_class'::regclass and objid = to_regclass(quote_ident(sequencename))
     where schemaname = 'public' and last_value is not null and refobjid = any($1::regclass[]) order by 1`,
    [tables.map(({ name }) => pg.escapeIdentifier(name))],
  );
  return rows;
}

/** Loads in any order, and checks each key once at the end rather than row by row. It needs no superuser. */
export async function withoutForeignKeys(
  client: pg.ClientBase,
  tables: TableShape[],
  load: () => Promise<void>,
): Promise<void> {
  const { rows: keys } = await client.query<{ drop: string; add: string }>(
    `select format('alter table %s drop constraint %I', conrelid::regclass, conname) as drop,
       format('alter table %s add constraint %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) as add
     from pg_constraint where contype = 'f' and conparentid = 0 and conrelid = any($1::regclass[]) order by oid`,
    [tables.map(({ name }) => pg.escapeIdentifier(name))],
  );
  for (const { drop } of keys) await client.query(drop);
  await load();
  for (const { add } of keys) await client.query(add);
}
