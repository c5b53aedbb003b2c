import {
  boolean,
  doublePrecision,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  unique,
  uuid,
} from 'drizzle-orm/pg-core';
import { createdAt, id, moment } from '../columns';
import { sites } from './sites';
import { workspaces } from './workspaces';

const sourceKinds = ['searchConsole', 'ga4'] as const;

/** One Google account's consent, or one service account's key, given to one workspace. */
export const googleConnections = pgTable(
  'google_connections',
  {
    id: id(),
    workspaceId: uuid()
      .notNull()
      .references(() => workspaces.id, { onDelete: 'cascade' }),
    googleUserId: text().notNull(),
    email: text().notNull(),
    grants: text({ enum: sourceKinds }).array().notNull(),
    sealedTokens: text().notNull(),
    /** A service account's private key. Null for a person's consent. */
    sealedKey: text(),
    /** Of the key's public half. Being unique, it keeps one key from serving two workspaces. */
    keyHash: text().unique(),
    /** The connection is revoked and removed as soon as its syncs have ended. */
    pullOnce: boolean().notNull().default(false),
    /** Google has refused the refresh token or the key, and only a new one helps. */
    isExpired: boolean().notNull().default(false),
    consentedAt: moment().notNull(),
    createdAt: createdAt(),
  },
  (table) => [unique().on(table.workspaceId, table.googleUserId)],
);

/** The property that feeds a site. Which days have been pulled is not kept here: the slices say that. */
export const siteSources = pgTable(
  'site_sources',
  {
    siteId: uuid()
      .notNull()
      .references(() => sites.id, { onDelete: 'cascade' }),
    kind: text({ enum: sourceKinds }).notNull(),
    /** Null once syncing has been stopped. The days already pulled stay. */
    connectionId: uuid().references(() => googleConnections.id, { onDelete: 'set null' }),
    property: text().notNull(),
    /** Whose days are stored. It trails `property` until the new one has answered, so a wrong choice erases nothing. */
    storedProperty: text(),
    /** Stands for the scope and page identity by which days are pulled. Null before the first sync that had any. */
    rules: text(),
    /** Days stored before this moment followed other rules, and are pulled again. */
    rulesSince: moment(),
    /** What narrows a Search Console property to the site. Empty where it holds nothing else, null until that is known. */
    pageFilters: jsonb().$type<{ operator: 'includingRegex' | 'excludingRegex'; expression: string }[]>(),
    progress: doublePrecision().notNull().default(0),
    /** With `until` the source waits; without, it is left alone until the next sync is started. */
    problem: jsonb().$type<{ code: string; message: string; until?: string }>(),
    /** How often in a row the same problem has come up with no day stored in between. */
    strikes: integer().notNull().default(0),
    queuedAt: moment().notNull().defaultNow(),
    syncedAt: moment(),
  },
  (table) => [primaryKey({ columns: [table.siteId, table.kind] }), index().on(table.connectionId)],
);

export type GoogleConnection = typeof googleConnections.$inferSelect;
export type SiteSource = typeof siteSources.$inferSelect;
