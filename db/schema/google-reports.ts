import { index, json, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { moment } from '../columns';
import { googleConnections } from './google';
import { sites } from './sites';

/** Reports that were asked of Google on demand, kept briefly. They go with the consent that fetched them. */
export const googleReports = pgTable(
  'google_reports',
  {
    siteId: uuid()
      .notNull()
      .references(() => sites.id, { onDelete: 'cascade' }),
    connectionId: uuid()
      .notNull()
      .references(() => googleConnections.id, { onDelete: 'cascade' }),
    /** A hash of the property and the request. */
    key: text().notNull(),
    content: json().notNull(),
    fetchedAt: moment().notNull(),
    expiresAt: moment().notNull(),
  },
  (table) => [primaryKey({ columns: [table.siteId, table.key] }), index().on(table.expiresAt)],
);
