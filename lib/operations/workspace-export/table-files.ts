import { Readable } from 'node:stream';
import { sql } from 'drizzle-orm';
import type { CursorReader } from '@/lib/traffic/downloads/cursor-reader';
import { ownedTables, type Column, type OwnedTable } from './owned-tables';

export type ArchiveFiles = Record<string, () => Readable>;

/** Credentials are withheld by their column's name, so that a new one is withheld before anyone thinks of it. */
const SECRET = /(^|_)(sealed|hash|token|secret|password|challenge|verifier)(_|$)/;

/** Credentials, uploads on their way to a worker, a cache, and the packed facts, which are exported as CSV. */
const LEFT_OUT = ['oauth_tokens', 'import_chunks', 'prepared_sums', 'fact_blocks'];

/** One row of these can run to megabytes. */
const LARGE_TYPES = ['json', 'jsonb', 'bytea'];

function jsonLines(reader: CursorReader, { name, columns, condition }: OwnedTable): Readable {
  const fields = columns.map((column: Column) => {
    const field = sql.identifier(column.name);
    return column.type === 'bytea' ? sql`replace(encode(${field}, 'base64'), chr(10), '') as ${field}` : field;
  });
  const rows = sql`select ${sql.join(fields, sql`, `)} from ${sql.identifier(name)} where ${condition}`;
  const query = sql`select replace(row_to_json(exported)::text, chr(10), ' ') as line from (${rows}) exported`;
  const rowsPerBatch = columns.some(({ type }) => LARGE_TYPES.includes(type)) ? 25 : undefined;
  async function* chunks(): AsyncGenerator<Buffer> {
    for await (const batch of reader.batches<{ line: string }>(query, rowsPerBatch)) {
      yield Buffer.from(batch.map(({ line }) => `${line}\n`).join(''));
    }
  }
  return Readable.from(chunks(), { objectMode: false });
}

/** Users belong to no workspace, but the other tables mean little without their addresses. */
function members(workspaceId: string): OwnedTable {
  return {
    name: 'users',
    columns: ['id', 'email', 'name'].map((name) => ({ name, type: 'text' })),
    condition: sql`id in (select user_id from memberships where workspace_id = ${workspaceId})`,
  };
}

/** A JSON Lines file for each table, with the workspace's rows. */
export async function tableFiles(reader: CursorReader, workspaceId: string): Promise<ArchiveFiles> {
  const tables = [...(await ownedTables(reader.db, workspaceId)), members(workspaceId)]
    .filter(({ name }) => !LEFT_OUT.includes(name))
    .map((table) => ({ ...table, columns: table.columns.filter(({ name }) => !SECRET.test(name)) }));
  return Object.fromEntries(tables.map((table) => [`tables/${table.name}.jsonl`, () => jsonLines(reader, table)]));
}
