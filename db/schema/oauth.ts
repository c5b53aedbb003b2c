import { foreignKey, index, jsonb, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import type { JSONWebKeySet } from 'jose';
import { createdAt, id, moment } from '../columns';
import { sites } from './sites';
import { memberships } from './workspaces';

export const clientAuthMethods = ['none', 'private_key_jwt', 'client_secret_basic', 'client_secret_post'] as const;

/** Apps that may ask for access. They belong to no workspace, and are pruned once nobody has them connected. */
export const oauthClients = pgTable('oauth_clients', {
  /** The address of the client's metadata document, or the id that registration gave it. */
  id: text().primaryKey(),
  name: text().notNull(),
  redirectUris: text().array().notNull(),
  authMethods: text({ enum: clientAuthMethods }).array().notNull(),
  secretHash: text(),
  jwksUri: text(),
  /** Given with the metadata, or last read from `jwksUri`. */
  jwks: jsonb().$type<JSONWebKeySet>(),
  /** When the metadata document is due to be read again. Null for a registered client. */
  staleAt: moment(),
  keepUntil: moment().notNull(),
  createdAt: createdAt(),
});

export type OAuthClient = typeof oauthClients.$inferSelect;

/** One approval on the consent page. Deleting it ends every token that came from it. */
export const oauthGrants = pgTable(
  'oauth_grants',
  {
    id: id(),
    workspaceId: uuid().notNull(),
    userId: uuid().notNull(),
    clientId: text()
      .notNull()
      .references(() => oauthClients.id, { onDelete: 'cascade' }),
    /** Null for every site that the user can see. */
    siteId: uuid().references(() => sites.id, { onDelete: 'cascade' }),
    scope: text({ enum: ['read', 'write'] }).notNull(),
    /** The MCP endpoint's address at the time, without a query. */
    audience: text().notNull(),
    redirectUri: text().notNull(),
    codeChallenge: text().notNull(),
    createdAt: createdAt(),
    /** Null until the code has been exchanged. */
    connectedAt: moment(),
    lastUsedAt: moment(),
  },
  (table) => [
    foreignKey({
      name: 'oauth_grants_membership_fk',
      columns: [table.workspaceId, table.userId],
      foreignColumns: [memberships.workspaceId, memberships.userId],
    }).onDelete('cascade'),
    index().on(table.workspaceId),
    index().on(table.clientId),
  ],
);

export type OAuthGrant = typeof oauthGrants.$inferSelect;

export const oauthTokens = pgTable(
  'oauth_tokens',
  {
    hash: text().primaryKey(),
    grantId: uuid()
      .notNull()
      .references(() => oauthGrants.id, { onDelete: 'cascade' }),
    kind: text({ enum: ['code', 'access', 'refresh'] }).notNull(),
    scope: text({ enum: ['read', 'write'] }).notNull(),
    expiresAt: moment().notNull(),
    /** A spent code or refresh token is kept until it expires, so that its reuse is noticed. */
    spentAt: moment(),
  },
  (table) => [index().on(table.grantId), index().on(table.expiresAt)],
);
