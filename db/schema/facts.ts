import { sql } from 'drizzle-orm';
import {
  bigint,
  boolean,
  date,
  doublePrecision,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
import { createdAt } from '../columns';
import { sites } from './sites';

const count = () => bigint({ mode: 'number' });
const siteKey = () =>
  integer()
    .notNull()
    .references(() => sites.key, { onDelete: 'cascade' });

export const pages = pgTable(
  'pages',
  {
    siteKey: siteKey(),
    id: integer().notNull().generatedAlwaysAsIdentity(),
    host: text().notNull(),
    /** Decoded, without a trailing slash. */
    path: text().notNull(),
    seenWithoutSlash: boolean().notNull(),
    seenWithSlash: boolean().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.siteKey, table.id] }),
    // Hashed because a B-tree entry cannot hold a very long address.
    uniqueIndex('pages_identity').on(table.siteKey, sql`(md5(host || path)::uuid)`),
  ],
);

/** Queries, traffic sources, devices and countries. A slice's dataset says which a term is. */
export const terms = pgTable(
  'terms',
  { siteKey: siteKey(), id: integer().notNull().generatedAlwaysAsIdentity(), text: text().notNull() },
  (table) => [
    primaryKey({ columns: [table.siteKey, table.id] }),
    uniqueIndex('terms_identity').on(table.siteKey, sql`(md5(text)::uuid)`),
  ],
);

/** One day or one period of one dataset from one origin: the unit that is written, chosen and removed. */
export const slices = pgTable(
  'slices',
  {
    // No cascade: fact rows have no foreign key, so a site must go through removeSlices first or they would be orphaned.
    siteKey: integer()
      .notNull()
      .references(() => sites.key),
    id: integer().notNull().generatedAlwaysAsIdentity(),
    dataset: text().notNull(),
    start: date().notNull(),
    end: date().notNull(),
    origin: text({ enum: ['sync', 'import', 'sample'] }).notNull(),
    importId: uuid(),
    basis: text({ enum: ['whole', 'summed', 'filtered'] }).notNull(),
    /** What the export was filtered by. Empty unless the basis is `filtered`. */
    filter: text().notNull().default(''),
    rowCount: integer().notNull(),
    notes: jsonb().$type<{ code: string; message: string }[]>().notNull().default([]),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.siteKey, table.id] }), index().on(table.siteKey, table.dataset, table.end)],
);

// Fact tables have no foreign keys, which would cost a lookup for each of millions of rows. Null means unknown.

export const searchFacts = pgTable(
  'search_facts',
  {
    siteKey: integer().notNull(),
    sliceId: integer().notNull(),
    pageId: integer(),
    termId: integer(),
    clicks: count(),
    impressions: count(),
    /** Average position, counted from 1. */
    position: doublePrecision(),
  },
  (table) => [index().on(table.siteKey, table.sliceId)],
);

export const analyticsFacts = pgTable(
  'analytics_facts',
  {
    siteKey: integer().notNull(),
    sliceId: integer().notNull(),
    pageId: integer(),
    termId: integer(),
    views: count(),
    sessions: count(),
    engagedSessions: count(),
    keyEvents: doublePrecision(),
  },
  (table) => [index().on(table.siteKey, table.sliceId)],
);
