import { boolean, index, integer, json, pgTable, real, text, unique, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id, moment } from '../columns';
import { sites } from './sites';

const siteId = () =>
  uuid()
    .notNull()
    .references(() => sites.id, { onDelete: 'cascade' });

/** A site's daily watch. A site without a row has never been asked. */
export const watches = pgTable(
  'watches',
  {
    siteId: siteId().primaryKey(),
    /** Null while it is switched off. */
    nextRunAt: moment(),
    /** The job whose pages have been chosen, and the last one that finished. */
    openJobId: uuid(),
    lastJobId: uuid(),
    lastRunAt: moment(),
    /** The last robots.txt that could be read, by origin. */
    robots: json().$type<Record<string, string>>().notNull().default({}),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.nextRunAt)],
);

export const watchedPages = pgTable(
  'watched_pages',
  {
    id: id(),
    siteId: siteId(),
    url: text().notNull(),
    /** Its id among the site's facts. Null for a page that no fact names. */
    pageId: integer(),
    /** Its place by worth, from 0. Null once more valuable pages have taken its place. */
    rank: integer(),
    /** In 30 days, in the measure that `metric` names. */
    traffic: real().notNull().default(0),
    metric: text({ enum: ['clicks', 'views', 'sessions', 'impressions'] }),
    /** What the page said when it could last be read. */
    reading: json(),
    readAt: moment(),
    /** Why the last run could not read it. */
    obstacle: text(),
    /** What has been learnt of its parts that change by themselves. */
    memory: json(),
    /** What the run under way has seen, until all pages are compared together. */
    sighting: json(),
  },
  (table) => [unique().on(table.siteId, table.url), index().on(table.siteId, table.pageId)],
);

const watchedPageId = () =>
  uuid()
    .notNull()
    .references(() => watchedPages.id, { onDelete: 'cascade' });

export const pageChanges = pgTable(
  'page_changes',
  {
    id: id(),
    siteId: siteId(),
    watchedPageId: watchedPageId(),
    /** Shared by the changes that were made together. An edit's annotation has the same id. */
    eventId: uuid().notNull(),
    field: text({
      enum: ['status', 'redirect', 'robots', 'noindex', 'canonical', 'title', 'description', 'h1', 'text'],
    }).notNull(),
    before: text(),
    after: text(),
    seenAt: moment().notNull(),
  },
  (table) => [index().on(table.siteId, table.seenAt), index().on(table.watchedPageId), index().on(table.eventId)],
);

/** What keeps a watched page out of search now. The row goes when the page recovers. */
export const pageProblems = pgTable(
  'page_problems',
  {
    watchedPageId: watchedPageId().primaryKey(),
    siteId: siteId(),
    kind: text({ enum: ['noindex', 'blocked', 'gone', 'failing', 'redirected', 'canonicalised'] }).notNull(),
    /** The tag, rule, status or address that does it. */
    cause: text().notNull(),
    since: moment().notNull(),
    /** Null where it was so at the first reading. */
    lastFineAt: moment(),
    /** The page's traffic when it began, since the problem will take that away. */
    traffic: real().notNull(),
    /** Null for a page that has too little traffic to raise a flag. */
    priority: text({ enum: ['P0', 'P1'] }),
    isAnnounced: boolean().notNull().default(false),
    isIntended: boolean().notNull().default(false),
  },
  (table) => [index().on(table.siteId)],
);

export type WatchedPageRow = typeof watchedPages.$inferSelect;
