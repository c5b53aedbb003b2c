import { boolean, date, doublePrecision, integer, json, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { moment } from '../columns';
import { sites } from './sites';

/** A site's row in the portfolio, worked out ahead. It is a cache: one that is missing or behind is made again. */
export const siteSummaries = pgTable('site_summaries', {
  siteId: uuid()
    .primaryKey()
    .references(() => sites.id, { onDelete: 'cascade' }),
  dataVersion: integer().notNull(),
  hasData: boolean().notNull(),
  /** The last day on which every source still counts as up to date. Null where none ages. */
  freshUntil: date(),
  analyzedAt: moment(),
  priority: text({ enum: ['P0', 'P1', 'P2'] }),
  change: doublePrecision(),
  /** What is read only for the rows on show. */
  details: json().notNull(),
});
