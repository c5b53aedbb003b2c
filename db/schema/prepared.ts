import { json, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { sites } from './sites';

/** Sums that a standard view needs, worked out ahead. A cache: any row may be deleted. */
export const preparedSums = pgTable(
  'prepared_sums',
  {
    siteId: uuid()
      .notNull()
      .references(() => sites.id, { onDelete: 'cascade' }),
    name: text().notNull(),
    /** The data version and whatever else went in. */
    inputs: text().notNull(),
    value: json().notNull(),
  },
  (table) => [primaryKey({ columns: [table.siteId, table.name] })],
);
