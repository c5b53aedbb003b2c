import { boolean, pgTable, text } from 'drizzle-orm/pg-core';

/** One row, by which the processes that share this database agree with each other. */
export const installation = pgTable('installation', {
  only: boolean().primaryKey().default(true),
  secretFingerprint: text().notNull(),
  /** The file that holds a generated secret. The secret itself never enters the database. */
  secretPath: text(),
  /** Where the most recently started server can be reached. */
  address: text(),
});
