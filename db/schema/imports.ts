import {
  bigint,
  boolean,
  doublePrecision,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
import { bytes, createdAt, id } from '../columns';
import { sites } from './sites';

/** One upload. It is `pending` from its last byte until its rows are stored, which may wait on the user's answer. */
export const imports = pgTable(
  'imports',
  {
    id: id(),
    siteId: uuid()
      .notNull()
      .references(() => sites.id, { onDelete: 'cascade' }),
    status: text({ enum: ['receiving', 'pending', 'done'] }).notNull(),
    files: jsonb().$type<{ name: string; bytes: number; sha256: string }[]>().notNull().default([]),
    answers: jsonb().notNull().default({}),
    jobId: uuid(),
    /** Stands for the files' content and what was made of it, so that a repeat is noticed. */
    fingerprint: text(),
    summary: jsonb(),
    createdAt: createdAt(),
  },
  (table) => [uniqueIndex().on(table.siteId, table.fingerprint)],
);

export type ImportRecord = typeof imports.$inferSelect;

const importId = () =>
  uuid()
    .notNull()
    .references(() => imports.id, { onDelete: 'cascade' });

/** Uploaded bytes on their way to a worker, which may be on another machine. */
export const importChunks = pgTable(
  'import_chunks',
  { importId: importId(), file: integer().notNull(), part: integer().notNull(), content: bytes().notNull() },
  (table) => [primaryKey({ columns: [table.importId, table.file, table.part] })],
);

/** Rows as the file gave them: a position export names a keyword once for each page that ranks. */
export const importedKeywords = pgTable(
  'imported_keywords',
  {
    importId: importId(),
    ordinal: integer().notNull(),
    keyword: text().notNull(),
    volume: bigint({ mode: 'number' }),
    difficulty: doublePrecision(),
    position: doublePrecision(),
    intent: text(),
    parentTopic: text(),
    source: text(),
    currentUrl: text(),
    serpFeatures: text(),
  },
  (table) => [primaryKey({ columns: [table.importId, table.ordinal] })],
);

/** HTML pages that answered, from a crawl or a list. */
export const importedPages = pgTable(
  'imported_pages',
  {
    importId: importId(),
    ordinal: integer().notNull(),
    url: text().notNull(),
    /** With `path`, which ends in any query string, this tells one address from another. */
    host: text().notNull(),
    path: text().notNull(),
    title: text(),
    h1: text(),
    metaDescription: text(),
    wordCount: bigint({ mode: 'number' }),
    isIndexable: boolean(),
  },
  (table) => [primaryKey({ columns: [table.importId, table.ordinal] })],
);
