import { sql, type SQL } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { database, type Database } from '@/db/connection';

/** A reader who stalls must not keep a database connection for ever. */
const MAX_STALL = '2min';

export interface CursorReader {
  db: Database;
  /** A query's rows, a batch at a time, so that memory stays flat. Finish one query before starting the next. */
  batches: <Row extends object>(query: SQL, rowsPerBatch?: number) => AsyncGenerator<Row[]>;
  onLost: (listener: (error: Error) => void) => void;
  close: () => void;
}

/** A connection of its own, on which every query sees the database as it was at the first. */
export async function openReader(): Promise<CursorReader> {
  const client = await database().$client.connect();
  let isReleased = false;
  const close = (): void => {
    if (!isReleased) client.release(true);
    isReleased = true;
  };
  client.once('error', close);
  try {
    await client.query(
      `begin isolation level repeatable read read only; set local idle_in_transaction_session_timeout = '${MAX_STALL}'`,
    );
  } catch (error) {
    close();
    throw error;
  }
  const db = drizzle(client, { casing: 'snake_case' });
  async function* batches<Row extends object>(query: SQL, rowsPerBatch = 5000): AsyncGenerator<Row[]> {
    await db.execute(sql`declare exported cursor for ${query}`);
    for (;;) {
      const { rows } = await db.execute(sql.raw(`fetch ${rowsPerBatch} from exported`));
      if (rows.length > 0) yield rows as Row[];
      if (rows.length < rowsPerBatch) break;
    }
    await client.query('close exported');
  }
  return { db, batches, close, onLost: (listener) => client.once('error', listener) };
}
