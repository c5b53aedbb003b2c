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
  real,
  text,
  uniqueIndex,
  uuid,
} from 'drizzle-orm/pg-core';
import { bytes, createdAt } from '../columns';
import { sites } from './sites';

interface HostHits {
  host: string;
  clicks?: number;
  impressions?: number;
  views?: number;
  sessions?: number;
}

const siteKey = () =>
  integer()
    .notNull()
    .references(() => sites.key, { onDelete: 'cascade' });

/** An address that may be read as another page, or already is. The rest need no look when addresses are folded. */
export const isIrregular = sql`(read_as is not null or moved_to is not null or aliases is not null or suffix <> '' or path ~ '[^ -@[-~]|/(index|default)[.]')`;

/** Every address that a site's facts name. Most are a page each. Ids count up within the site. */
export const pages = pgTable(
  'pages',
  {
    siteKey: siteKey(),
    id: integer().notNull(),
    host: text().notNull(),
    /** Decoded, without a trailing slash. */
    path: text().notNull(),
    seenWithoutSlash: boolean().notNull(),
    seenWithSlash: boolean().notNull(),
    /** The query string and hash route, without click tags and session ids. */
    suffix: text().notNull().default(''),
    inSearch: boolean().notNull().default(false),
    inAnalytics: boolean().notNull().default(false),
    /** Impressions a day when search data first named it, and likewise visits. They show which parameters name pages. */
    searchHits: real().notNull().default(0),
    analyticsHits: real().notNull().default(0),
    /** The address that the user has joined it to. */
    movedTo: integer(),
    /** Worked out by `refold`: the page that it is read as, 0 where it is no part of the site, or null for itself. */
    readAs: integer(),
    /** Worked out by `refold`: the other addresses that are read as this page. */
    aliases: jsonb().$type<{ host: string; spellings: string[] }[]>(),
  },
  (table) => [
    primaryKey({ columns: [table.siteKey, table.id] }),
    // Hashed because a B-tree entry cannot hold a very long address.
    uniqueIndex('pages_identity').on(table.siteKey, sql`(md5(host || path || chr(10) || suffix)::uuid)`),
    index('pages_irregular').on(table.siteKey).where(isIrregular),
  ],
);

/** Queries, traffic sources, devices and countries. A slice's dataset says which a term is. */
export const terms = pgTable(
  'terms',
  { siteKey: siteKey(), id: integer().notNull(), text: text().notNull() },
  (table) => [
    primaryKey({ columns: [table.siteKey, table.id] }),
    uniqueIndex('terms_identity').on(table.siteKey, sql`(md5(text)::uuid)`),
  ],
);

/** The combinations of country, device and channel that a site's facts name. Ids count up from 1 without gaps. */
export const segments = pgTable(
  'segments',
  {
    siteKey: siteKey(),
    id: integer().notNull(),
    country: text().notNull(),
    device: text().notNull(),
    channel: text().notNull(),
  },
  (table) => [primaryKey({ columns: [table.siteKey, table.id] })],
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
    /** What its rows name of country, device and channel. Null outside the datasets by segment. */
    splitBy: text().array(),
    basis: text({ enum: ['whole', 'summed', 'filtered'] }).notNull(),
    /** What the export was filtered by. Empty unless the basis is `filtered`. */
    filter: text().notNull().default(''),
    rowCount: integer().notNull(),
    /** Some of its rows state their revenue, if only as zero. */
    hasRevenue: boolean().notNull().default(false),
    /** The only key events that it counts, in order. Null for all. */
    countedEvents: text().array(),
    /** The site's scope that a sync narrowed its request to. Empty for all of a property. */
    narrowedTo: text().notNull().default(''),
    /** Its rows that are no part of the site, which are dropped on reading. */
    leftOut: jsonb().$type<{ share: number; isAll: boolean; hosts: HostHits[] }>(),
    /** What the source was asked to leave out. */
    filteredOut: jsonb().$type<HostHits[]>(),
    /** Stored when parameters and hash routes were not kept, so such pages are merged under their path. */
    isPathOnly: boolean().notNull().default(false),
    notes: jsonb().$type<{ code: string; message: string }[]>().notNull().default([]),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.siteKey, table.id] }), index().on(table.siteKey, table.dataset, table.end)],
);

/**
 * A slice's rows, 4,096 at a time, as packed columns (`lib/data/facts/columns.ts`): page id, term id, four measures
 * and, where the rows have them, segment id and revenue. Summing these in typed arrays is some ten times as fast as
 * Postgres summing plain rows.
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
