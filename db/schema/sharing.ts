import { index, integer, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { bytes, createdAt, id, moment } from '../columns';
import { segmentCopy } from './saved-segments';
import { sites } from './sites';
import { snapshots } from './snapshots';
import { workspaces } from './workspaces';

/** How a workspace signs what its clients see. */
export const brandings = pgTable('brandings', {
  workspaceId: uuid()
    .primaryKey()
    .references(() => workspaces.id, { onDelete: 'cascade' }),
  name: text(),
  /** As #rrggbb. */
  color: text(),
  /** A PNG of our own making, whatever was uploaded. */
  logo: bytes(),
  /** The logo's public address. Each upload gets a new one, so that it can be cached. */
  logoId: uuid().unique(),
});

export const shareLinks = pgTable(
  'share_links',
  {
    id: id(),
    siteId: uuid()
      .notNull()
      .references(() => sites.id, { onDelete: 'cascade' }),
    /** Null for a link that always shows the latest analysis. */
    snapshotId: uuid().references(() => snapshots.id, { onDelete: 'cascade' }),
    segment: segmentCopy(),
    label: text().notNull(),
    tokenHash: text().notNull().unique(),
    /** Kept so that the link can be copied again. */
    sealedToken: text().notNull(),
    views: integer().notNull().default(0),
    lastViewedAt: moment(),
    expiresAt: moment().notNull(),
    revokedAt: moment(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.siteId)],
);
