import { sql } from 'drizzle-orm';
import {
  boolean,
  date,
  foreignKey,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
import { bytes, createdAt } from '../columns';
import { sites } from './sites';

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
    siteKey: siteKey(),
    id: integer().notNull().generatedAlwaysAsIdentity(),
    dataset: text().notNull(),
    start: date().notNull(),
    end: date().notNull(),
    origin: text({ enum: ['sync', 'import', 'sample'] }).notNull(),
    importId: uuid(),
    provider: text().notNull().default('google'),
    /** Null for visits. */
    searchType: text(),
    basis: text({ enum: ['whole', 'summed', 'filtered'] }).notNull(),
    /** What the export was filtered by. Empty unless the basis is `filtered`. */
    filter: text().notNull().default(''),
    rowCount: integer().notNull(),
    notes: jsonb().$type<{ code: string; message: string }[]>().notNull().default([]),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.siteKey, table.id] }), index().on(table.siteKey, table.dataset, table.end)],
);

/**
 * A slice's rows, 4,096 at a time, as packed columns (`lib/data/facts/columns.ts`): page id, term id and four measures.
 * Summing these in typed arrays is some ten times as fast as Postgres summing plain rows.
 */
export const factBlocks = pgTable(
  'fact_blocks',
  {
    siteKey: integer().notNull(),
    sliceId: integer().notNull(),
    part: integer().notNull(),
    rowCount: integer().notNull(),
    /** The lowest and highest ids inside. */
    firstPage: integer().notNull(),
    lastPage: integer().notNull(),
    firstTerm: integer().notNull(),
    lastTerm: integer().notNull(),
    data: bytes().notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.siteKey, table.sliceId, table.part] }),
    foreignKey({ columns: [table.siteKey, table.sliceId], foreignColumns: [slices.siteKey, slices.id] }).onDelete(
      'cascade',
    ),
  ],
);
