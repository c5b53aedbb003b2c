import { boolean, date, index, integer, jsonb, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { id, moment } from '../columns';
import { imports } from './imports';
import { sites } from './sites';

const siteId = () =>
  uuid()
    .notNull()
    .references(() => sites.id, { onDelete: 'cascade' });

const importId = () =>
  uuid()
    .notNull()
    .references(() => imports.id, { onDelete: 'cascade' });

/** The pages that Google is asked about, each with its latest answer. */
export const indexPages = pgTable(
  'index_pages',
  {
    siteId: siteId(),
    /** The same for every spelling of the page. */
    key: text().notNull(),
    /** The spelling to ask about, since Google judges `/a` and `/a/` apart. */
    url: text().notNull(),
    /** Null while no sitemap lists it. */
    inSitemapSince: moment(),
    /** Its place in the run that is under way. */
    turn: integer(),
    /** Null, like all that follows, until Google has answered. */
    checkedAt: moment(),
    isIndexed: boolean(),
    reason: text(),
    cause: text(),
    googleCanonical: text(),
    declaredCanonical: text(),
    lastCrawledAt: moment(),
    inspectionLink: text(),
  },
  (table) => [primaryKey({ columns: [table.siteId, table.key] })],
);

export type IndexPage = typeof indexPages.$inferSelect;

/** A page's first verdict, and each that differed from the one before. */
export const indexHistory = pgTable(
  'index_history',
  {
    id: id(),
    siteId: siteId(),
    key: text().notNull(),
    seenAt: moment().notNull(),
    isIndexed: boolean().notNull(),
    /** Null for the first verdict. */
    wasIndexed: boolean(),
    reason: text().notNull(),
    googleCanonical: text(),
  },
  (table) => [index().on(table.siteId, table.key, table.seenAt)],
);

/** How the checked pages stood at the end of each day on which Google was asked. */
export const indexDays = pgTable(
  'index_days',
  { siteId: siteId(), date: date().notNull(), indexed: integer().notNull(), notIndexed: integer().notNull() },
  (table) => [primaryKey({ columns: [table.siteId, table.date] })],
);

export interface StoredSitemap {
  url: string;
  isIndex: boolean;
  isPending: boolean;
  errors: number;
  warnings: number;
  /** How many pages Google found in it. */
  pages: number | null;
  lastReadAt: string | null;
}

/** What a site's runs know between them. */
export const indexStates = pgTable('index_states', {
  siteId: siteId().primaryKey(),
  queuedAt: moment(),
  /** The job whose pages have their turns. */
  plannedJobId: uuid(),
  /** How many pages there are to ask about, by which sites on one property share its quota. */
  pageCount: integer(),
  /** As the Sitemaps API lists them. Null until it has. */
  sitemaps: jsonb().$type<StoredSitemap[]>(),
  /** What Pagetide could not read of the sitemap files. */
  sitemapProblems: text().array().notNull().default([]),
  sitemapFirstReadAt: moment(),
  sitemapReadAt: moment(),
  /** Why Google last stopped answering. */
  problem: jsonb().$type<{ code: string; message: string }>(),
});

export type IndexState = typeof indexStates.$inferSelect;

/** The overview of a Page indexing export. */
export const importedIndexReports = pgTable(
  'imported_index_reports',
  {
    importId: importId(),
    ordinal: integer().notNull(),
    asOf: date().notNull(),
    /** Which pages it counts, in the export's words, such as "All known pages". */
    scope: text(),
    days: jsonb().$type<{ date: string; indexed: number; notIndexed: number }[]>().notNull(),
    reasons: jsonb().$type<{ reason: string; pages: number; isIndexed: boolean }[]>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.importId, table.ordinal] })],
);

/** The pages that a Page indexing export lists under one reason, or as indexed. */
export const importedIndexPages = pgTable(
  'imported_index_pages',
  {
    importId: importId(),
    key: text().notNull(),
    url: text().notNull(),
    asOf: date().notNull(),
    isIndexed: boolean().notNull(),
    reason: text().notNull(),
    lastCrawledOn: date(),
  },
  (table) => [primaryKey({ columns: [table.importId, table.key] })],
);
