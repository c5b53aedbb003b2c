import { sql } from 'drizzle-orm';
import { integer, pgTable, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id } from '../columns';
import { sites } from './sites';

export const clusters = pgTable(
  'clusters',
  {
    id: id(),
    /** Creation order. Clusters made in one transaction share a timestamp. */
    sequence: integer().notNull().generatedAlwaysAsIdentity(),
    siteId: uuid()
      .notNull()
      .references(() => sites.id, { onDelete: 'cascade' }),
    name: text().notNull(),
    patterns: text().array().notNull(),
    createdAt: createdAt(),
  },
  (table) => [uniqueIndex('clusters_site_name').on(table.siteId, sql`lower(name)`)],
);
