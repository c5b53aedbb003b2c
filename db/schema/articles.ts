import { boolean, date, index, integer, json, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id, moment } from '../columns';
import { actions } from './actions';
import { annotations } from './annotations';
import { users } from './auth';
import { jobs } from './jobs';
import { sites } from './sites';

const ofSite = () =>
  uuid()
    .notNull()
    .references(() => sites.id, { onDelete: 'cascade' });

export const articles = pgTable(
  'articles',
  {
    id: id(),
    siteId: ofSite(),
    /** The roadmap item that publishing completes. */
    actionId: uuid().references(() => actions.id, { onDelete: 'set null' }),
    brief: json().notNull(),
    outline: json(),
    draftJobId: uuid().references(() => jobs.id, { onDelete: 'set null' }),
    /** Why Claude wrote no draft. */
    draftProblem: json().$type<{ code: string; message: string; details?: unknown }>(),
    /** Addresses that Claude made up, which were taken out of its draft. */
    removedLinks: text().array().notNull().default([]),

    title: text().notNull(),
    slug: text().notNull(),
    description: text().notNull().default(''),
    markdown: text().notNull().default(''),
    scheduledDate: date(),
    /** Rises with each change to the five fields above. Saving, approving and sending all refer to it. */
    version: integer().notNull().default(1),
    editedAt: moment(),

    approvedVersion: integer(),
    approvedBy: uuid().references(() => users.id, { onDelete: 'set null' }),

    deliveryJobId: uuid().references(() => jobs.id, { onDelete: 'set null' }),
    /** Failures in a row that another attempt might mend. */
    deliveryFailures: integer().notNull().default(0),
    deliveryProblem: json().$type<{ code: string; message: string }>(),
    /** Set just before a post is created, so that an attempt whose answer was lost is known to have been made. */
    postRequestedAt: moment(),
    postId: integer(),
    /** The WordPress that `postId` belongs to. */
    postSite: text(),
    /** Of the post as we left it. Null while a write of ours may or may not have arrived. */
    postFingerprint: text(),
    sentVersion: integer(),
    /** Why the description, as last sent, may not be the post's meta description. */
    descriptionProblem: json().$type<{ code: string; message: string }>(),
    publishedUrl: text(),
    publishedDate: date(),
    annotationId: uuid().references(() => annotations.id, { onDelete: 'set null' }),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.siteId, table.scheduledDate)],
);

export const wordpressConnections = pgTable('wordpress_connections', {
  siteId: ofSite().primaryKey(),
  /** Where WordPress itself is installed. */
  url: text().notNull(),
  apiRoot: text().notNull(),
  name: text().notNull(),
  /** WordPress's own, in which an article's date begins. */
  timeZone: text().notNull(),
  username: text().notNull(),
  sealedPassword: text().notNull(),
  canPublish: boolean().notNull(),
  autoPublish: boolean().notNull().default(false),
  createdAt: createdAt(),
});

export type ArticleRow = typeof articles.$inferSelect;
export type WordPressRow = typeof wordpressConnections.$inferSelect;
