import { boolean, index, integer, json, pgTable, primaryKey, text, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id, moment } from '../columns';
import { sites } from './sites';
import { workspaces } from './workspaces';

/** A site audit or a blog analysis, from its first request to its result. */
export const crawls = pgTable(
  'crawls',
  {
    id: id(),
    workspaceId: uuid()
      .notNull()
      .references(() => workspaces.id, { onDelete: 'cascade' }),
    /** Null for a blog that is analysed without a site to compare it with. */
    siteId: uuid().references(() => sites.id, { onDelete: 'cascade' }),
    kind: text({ enum: ['audit', 'blog'] }).notNull(),
    url: text().notNull(),
    maxPages: integer().notNull(),
    /** What a crawl must know, beside its pages, to go on after a crash. Null until it has found where to start. */
    state: json(),
    result: json(),
    createdAt: createdAt(),
    finishedAt: moment(),
  },
  (table) => [index().on(table.siteId, table.createdAt), index().on(table.workspaceId)],
);

export type CrawlRow = typeof crawls.$inferSelect;

/** The addresses that a crawl has found, in the order of their visits. Those with no `visit` are its queue. */
export const crawlPages = pgTable(
  'crawl_pages',
  {
    crawlId: uuid()
      .notNull()
      .references(() => crawls.id, { onDelete: 'cascade' }),
    ordinal: integer().notNull(),
    url: text().notNull(),
    /** Links followed to reach it. Zero for an address that was known beforehand. */
    depth: integer().notNull(),
    inSitemap: boolean().notNull(),
    visit: json(),
    /** The ordinals of the pages that it links to, and of those that its text links to. */
    links: integer().array().notNull().default([]),
    contentLinks: integer().array().notNull().default([]),
    /** The beginning of its main text, with its links and headings marked. */
    prose: text().notNull().default(''),
  },
  (table) => [primaryKey({ columns: [table.crawlId, table.ordinal] })],
);
