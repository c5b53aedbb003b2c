import { date, index, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id } from '../columns';
import { sites } from './sites';

/** Something that the user did on a day. With patterns, its effect on those pages is measured. */
export const annotations = pgTable(
  'annotations',
  {
    id: id(),
    siteId: uuid()
      .notNull()
      .references(() => sites.id, { onDelete: 'cascade' }),
    date: date().notNull(),
    title: text().notNull(),
    patterns: text().array().notNull(),
    /** The watch records the edits that it sees. */
    source: text({ enum: ['user', 'watch'] })
      .notNull()
      .default('user'),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.siteId, table.date)],
);

/** What Google's status feed has said, on top of the list that ships with Pagetide. */
export const rankingUpdates = pgTable('ranking_updates', {
  name: text().primaryKey(),
  start: date().notNull(),
  /** Null while it is rolling out. */
  end: date(),
});
