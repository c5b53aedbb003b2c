import { sql } from 'drizzle-orm';
import { boolean, index, integer, pgTable, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id } from '../columns';
import { workspaces } from './workspaces';

export const sites = pgTable(
  'sites',
  {
    id: id(),
    /** Fact rows carry this in place of the id, which is four times as wide. It never leaves the server. */
    key: integer().notNull().unique().generatedAlwaysAsIdentity(),
    workspaceId: uuid()
      .notNull()
      .references(() => workspaces.id, { onDelete: 'cascade' }),
    name: text().notNull(),
    url: text().notNull(),
    host: text().notNull(),
    businessContext: text().notNull().default(''),
    goals: text().notNull().default(''),
    writerNotes: text().notNull().default(''),
    conversionPages: text().array().notNull().default([]),
    vanityFilters: text().array().notNull().default([]),
    /** Whose holidays count, as a two-letter code. Null: the country with most clicks. */
    country: text(),
    /** The country that the data points to. */
    foundCountry: text(),
    brandTerms: text().array().notNull().default([]),
    brandExclusions: text().array().notNull().default([]),
    /** What the site's queries showed to be its brand. Null until its data has been read. */
    learnedBrandTerms: text().array(),
    /** A user has checked the brand terms, so new data no longer changes them. */
    isBrandConfirmed: boolean().notNull().default(false),
    /** The `dataVersion` from which the country and the terms were learned. */
    learnedAtVersion: integer(),
    /** Hosts that count, or do not, whatever the site's address implies. */
    includedHosts: text().array().notNull().default([]),
    excludedHosts: text().array().notNull().default([]),
    /** Query parameters that name a page, or do not, whatever the data suggests. */
    keptParameters: text().array().notNull().default([]),
    ignoredParameters: text().array().notNull().default([]),
    /** The click tags and session ids that were seen in addresses, and not stored. */
    droppedParameters: text().array().notNull().default([]),
    /** Changes whenever an address is read as another page than before. Null until its addresses are first folded. */
    foldStamp: uuid(),
    /** The ISO code of its revenue's currency: the GA4 property's. Null where no source has said. */
    currency: text(),
    /** The names of the GA4 key events that count. Empty for all. */
    countedEvents: text().array().notNull().default([]),
    isSample: boolean().notNull().default(false),
    /** Rises whenever facts are written or removed, so that a snapshot can tell that it is out of date. */
    dataVersion: integer().notNull().default(0),
    createdAt: createdAt(),
  },
  (table) => [
    index().on(table.workspaceId),
    uniqueIndex('sites_one_sample')
      .on(table.workspaceId)
      .where(sql`is_sample`),
  ],
);

export type Site = typeof sites.$inferSelect;
