import { boolean, customType, index, integer, json, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id } from '../columns';
import { sites } from './sites';

const ofSite = () =>
  uuid()
    .notNull()
    .references(() => sites.id, { onDelete: 'cascade' });

/** Immutable, and complete in itself, so that it outlives undone imports and dictionary edits. */
export const keywordRuns = pgTable(
  'keyword_runs',
  {
    id: id(),
    siteId: ofSite(),
    /** Unique, so that a job that runs twice writes one run. */
    jobId: uuid().notNull().unique(),
    /** The shape of the JSON here and in the run's groups. */
    formatVersion: integer().notNull(),
    summary: json().notNull(),
    topics: json().notNull(),
    communities: json().notNull(),
    roadmap: json().notNull(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.siteId, table.createdAt)],
);

/** A row each, since a run may have 200,000. The plain columns repeat what lists filter by. */
export const keywordGroups = pgTable(
  'keyword_groups',
  {
    runId: uuid()
      .notNull()
      .references(() => keywordRuns.id, { onDelete: 'cascade' }),
    ordinal: integer().notNull(),
    topic: integer().notNull(),
    mapping: text().notNull(),
    decision: text().notNull(),
    hasConflict: boolean().notNull(),
    content: json().notNull(),
    keywords: json().notNull(),
  },
  (table) => [primaryKey({ columns: [table.runId, table.ordinal] })],
);

export const keywordDictionaries = pgTable('keyword_dictionaries', {
  siteId: ofSite().primaryKey(),
  /** Null: detected in each run. */
  language: text(),
  stopWords: text().array().notNull().default([]),
  protectedTerms: text().array().notNull().default([]),
  replacements: json().$type<{ from: string; to: string }[]>().notNull().default([]),
});

const floats = customType<{ data: Float32Array; driverData: Buffer }>({
  dataType: () => 'bytea',
  toDriver: (vector) => Buffer.from(vector.buffer, vector.byteOffset, vector.byteLength),
  fromDriver: (bytes) => new Float32Array(new Uint8Array(bytes).buffer),
});

/** Kept by site, so that deleting a site leaves no trace of its keywords. */
export const keywordEmbeddings = pgTable(
  'keyword_embeddings',
  {
    siteId: ofSite(),
    /** Of the endpoint, the model and the text. */
    hash: text().notNull(),
    vector: floats().notNull(),
  },
  (table) => [primaryKey({ columns: [table.siteId, table.hash] })],
);
