import { index, integer, pgTable, text, unique, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id, moment } from '../columns';
import { sites } from './sites';
import { workspaces } from './workspaces';

const workspaceId = () => uuid().references(() => workspaces.id, { onDelete: 'cascade' });

/** A workspace's customer at Stripe, and its subscription as last fetched. */
export const billingAccounts = pgTable('billing_accounts', {
  workspaceId: workspaceId().primaryKey(),
  customerId: text().unique(),
  subscriptionId: text().unique(),
  /** Stripe's own word, which may be one that we do not know. */
  status: text(),
  /** What the subscription is for, whether or not its status grants it. Null for a price that we do not sell. */
  plan: text({ enum: ['pro', 'agency'] }),
  priceId: text(),
  /** How often it is charged, as in "month" or "year". */
  interval: text(),
  /** Why no money comes in although the status is good. `awaited`: a later invoice follows one that failed. */
  uncollected: text({ enum: ['failed', 'awaited', 'paused'] }),
  /** While `uncollected`, when the plan stops. Null once it has. */
  keptUntil: moment(),
  periodEnd: moment(),
  cancelAt: moment(),
  /** The one Checkout session that may still be paid. */
  checkoutId: text(),
  /** The sites that stay active when there are more than the plan allows. */
  keptSiteIds: uuid().array().notNull().default([]),
  createdAt: createdAt(),
});

export type BillingAccount = typeof billingAccounts.$inferSelect;

/** One row per piece of paid work. It outlives its site and job, or deleting those would give credits back. */
export const creditEntries = pgTable(
  'credit_entries',
  {
    id: id(),
    workspaceId: workspaceId().notNull(),
    siteId: uuid().references(() => sites.id, { onDelete: 'set null' }),
    jobId: uuid(),
    action: text().notNull(),
    /** Work that is tried again finds its own row by this. */
    key: text().notNull(),
    quantity: integer().notNull(),
    unitCost: integer().notNull(),
    /** How many of `quantity` are charged now. */
    charged: integer().notNull(),
    /** How many stay charged even if the work dies, since their results are stored. */
    delivered: integer().notNull().default(0),
    settledAt: moment(),
    createdAt: createdAt(),
  },
  (table) => [
    unique().on(table.workspaceId, table.key),
    index().on(table.workspaceId, table.createdAt),
    index().on(table.jobId),
    index().on(table.siteId),
  ],
);
