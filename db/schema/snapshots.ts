import { boolean, date, index, integer, json, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id } from '../columns';
import { sites } from './sites';

/** Immutable. Holds its own copy of every name, pattern and row, so it outlives edits, deletes and undone imports. */
export const snapshots = pgTable(
  'snapshots',
  {
    id: id(),
    siteId: uuid()
      .notNull()
      .references(() => sites.id, { onDelete: 'cascade' }),
    /** Unique, so that a job that runs twice writes one snapshot. */
    jobId: uuid().unique(),
    /** The shape of `report`, `pages` and the briefing's `content`. */
    formatVersion: integer().notNull(),
    start: date().notNull(),
    end: date().notNull(),
    /** A hash of the data version, clusters and settings that went in. */
    inputsHash: text().notNull(),
    /** Made for a scheduled briefing's own window. It is reached by its id alone: never as the latest, nor in lists. */
    isScheduled: boolean().notNull().default(false),
    report: json().notNull(),
    pages: json().notNull(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.siteId, table.createdAt)],
);

/** The days behind a snapshot's figures, so that its charts agree with them whatever changes later. Older ones have none. */
export const snapshotTrends = pgTable(
  'snapshot_trends',
  {
    snapshotId: uuid()
      .notNull()
      .references(() => snapshots.id, { onDelete: 'cascade' }),
    /** `site`, or `pages/` or `queries/` and a cluster's id. */
    part: text().notNull(),
    trend: json().notNull(),
  },
  (table) => [primaryKey({ columns: [table.snapshotId, table.part] })],
);

export const briefings = pgTable('briefings', {
  snapshotId: uuid()
    .primaryKey()
    .references(() => snapshots.id, { onDelete: 'cascade' }),
  writer: text({ enum: ['claude', 'rules'] }).notNull(),
  /** Why the rules wrote it. Null when Claude did. */
  fallbackReason: text(),
  content: json().notNull(),
  findings: json().notNull(),
  createdAt: createdAt(),
});
