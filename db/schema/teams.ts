import { bigint, foreignKey, index, pgTable, primaryKey, text, unique, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id, moment } from '../columns';
import { users } from './auth';
import { sites } from './sites';
import { memberships, workspaces } from './workspaces';

const workspaceId = () =>
  uuid()
    .notNull()
    .references(() => workspaces.id, { onDelete: 'cascade' });

const siteId = () =>
  uuid()
    .notNull()
    .references(() => sites.id, { onDelete: 'cascade' });

/** The sites that a client sees. Other roles see them all, and have no rows here. */
export const clientSites = pgTable(
  'client_sites',
  { workspaceId: uuid().notNull(), userId: uuid().notNull(), siteId: siteId() },
  (table) => [
    primaryKey({ columns: [table.workspaceId, table.userId, table.siteId] }),
    foreignKey({
      name: 'client_sites_membership_fk',
      columns: [table.workspaceId, table.userId],
      foreignColumns: [memberships.workspaceId, memberships.userId],
    }).onDelete('cascade'),
    index().on(table.siteId),
  ],
);

/** Deleted when it is accepted or revoked, and with the membership of whoever sent it. */
export const invitations = pgTable(
  'invitations',
  {
    id: id(),
    workspaceId: workspaceId(),
    email: text().notNull(),
    role: text({ enum: memberships.role.enumValues }).notNull(),
    tokenHash: text().notNull().unique(),
    invitedBy: uuid().notNull(),
    expiresAt: moment().notNull(),
    createdAt: createdAt(),
  },
  (table) => [
    unique().on(table.workspaceId, table.email),
    index().on(table.email),
    foreignKey({
      name: 'invitations_membership_fk',
      columns: [table.workspaceId, table.invitedBy],
      foreignColumns: [memberships.workspaceId, memberships.userId],
    }).onDelete('cascade'),
  ],
);

export const invitationSites = pgTable(
  'invitation_sites',
  {
    invitationId: uuid()
      .notNull()
      .references(() => invitations.id, { onDelete: 'cascade' }),
    siteId: siteId(),
  },
  (table) => [primaryKey({ columns: [table.invitationId, table.siteId] })],
);

/** Outlives the sites and people that it names, so that deleting something cannot hide who did it. */
export const auditEvents = pgTable(
  'audit_events',
  {
    id: bigint({ mode: 'number' }).primaryKey().generatedAlwaysAsIdentity(),
    workspaceId: workspaceId(),
    userId: uuid().references(() => users.id, { onDelete: 'set null' }),
    via: text({ enum: ['page', 'rest', 'mcp', 'cli', 'stripe'] }).notNull(),
    /** The name of the API key or connected app that was used. */
    credential: text(),
    siteId: uuid().references(() => sites.id, { onDelete: 'set null' }),
    siteName: text(),
    summary: text().notNull(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.workspaceId, table.id), index().on(table.siteId), index().on(table.userId)],
);
