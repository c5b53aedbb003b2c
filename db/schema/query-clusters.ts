import { sql } from 'drizzle-orm';
import { integer, pgTable, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id } from '../columns';
import { sites } from './sites';

const ofSite = () =>
  uuid()
    .notNull()
    .references(() => sites.id, { onDelete: 'cascade' });

export const queryClusters = pgTable(
  'query_clusters',
  {
    id: id(),
    /** Creation order. Clusters made in one transaction share a timestamp. */
    sequence: integer().notNull().generatedAlwaysAsIdentity(),
    siteId: ofSite(),
    name: text().notNull(),
    patterns: text().array().notNull(),
    createdAt: createdAt(),
  },
  (table) => [uniqueIndex('query_clusters_site_name').on(table.siteId, sql`lower(name)`)],
);

/** By text, so that a star can come before the query's first impression, and outlives an undone import. */
export const starredQueries = pgTable(
  'starred_queries',
  {
    id: id(),
    siteId: ofSite(),
    query: text().notNull(),
    createdAt: createdAt(),
  },
  (table) => [uniqueIndex('starred_queries_site_query').on(table.siteId, table.query)],
);
