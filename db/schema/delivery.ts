import { boolean, date, index, integer, json, pgTable, primaryKey, text, unique, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id, moment } from '../columns';
import { users } from './auth';
import { jobs } from './jobs';
import { segmentCopy } from './saved-segments';
import { sites } from './sites';
import { snapshots } from './snapshots';

const siteId = () =>
  uuid()
    .notNull()
    .references(() => sites.id, { onDelete: 'cascade' });

/** When a site's briefing goes out, and where to. */
export const schedules = pgTable(
  'schedules',
  {
    id: id(),
    siteId: siteId(),
    cadence: text({ enum: ['daily', 'weekly', 'monthly', 'never'] }).notNull(),
    /** 1 is Monday. */
    weekday: integer().notNull(),
    dayOfMonth: integer().notNull(),
    monthlyWindow: text({ enum: ['lastMonth', 'last28Days'] }).notNull(),
    /** HH:MM on the clocks of `timeZone`. */
    time: text().notNull(),
    timeZone: text().notNull(),
    alerts: boolean().notNull(),
    isPaused: boolean().notNull(),
    segment: segmentCopy(),
    sealedSlackUrl: text(),
    /** Null while paused, and for a schedule of alerts only. */
    nextRunAt: moment(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.siteId), index().on(table.nextRunAt)],
);

export const scheduleRecipients = pgTable(
  'schedule_recipients',
  {
    scheduleId: uuid()
      .notNull()
      .references(() => schedules.id, { onDelete: 'cascade' }),
    email: text().notNull(),
    /** Set once the address is seen to be a member's. From then on it receives only while they have the site. */
    userId: uuid().references(() => users.id, { onDelete: 'cascade' }),
  },
  (table) => [primaryKey({ columns: [table.scheduleId, table.email] }), index().on(table.userId)],
);

/** Apart from the recipients, so that adding an address again does not undo its owner's choice. */
export const unsubscribes = pgTable(
  'unsubscribes',
  { siteId: siteId(), email: text().notNull(), createdAt: createdAt() },
  (table) => [primaryKey({ columns: [table.siteId, table.email] })],
);

/** One turn of a schedule, one alert or one test. */
export const deliveries = pgTable(
  'deliveries',
  {
    id: id(),
    siteId: siteId(),
    scheduleId: uuid().references(() => schedules.id, { onDelete: 'set null' }),
    jobId: uuid()
      .notNull()
      .unique()
      .references(() => jobs.id, { onDelete: 'cascade' }),
    trigger: text({ enum: ['schedule', 'alert', 'test'] }).notNull(),
    dueAt: moment().notNull(),
    /** What the messages say. Written once, so that every recipient and every attempt gets the same. */
    digest: json(),
    snapshotId: uuid().references(() => snapshots.id, { onDelete: 'set null' }),
    skipReason: text(),
    createdAt: createdAt(),
  },
  (table) => [index().on(table.siteId, table.createdAt), index().on(table.scheduleId), index().on(table.snapshotId)],
);

export const deliveryMessages = pgTable(
  'delivery_messages',
  {
    id: id(),
    deliveryId: uuid()
      .notNull()
      .references(() => deliveries.id, { onDelete: 'cascade' }),
    channel: text({ enum: ['email', 'slack'] }).notNull(),
    /** An email address, or the id of the schedule that holds the webhook. */
    address: text().notNull(),
    /** So that deleting an account takes its address out of the log. */
    userId: uuid().references(() => users.id, { onDelete: 'cascade' }),
    status: text({ enum: ['pending', 'sending', 'sent', 'failed', 'unknown', 'skipped'] })
      .notNull()
      .default('pending'),
    attempts: integer().notNull().default(0),
    reason: text(),
    sentAt: moment(),
  },
  (table) => [unique().on(table.deliveryId, table.channel, table.address), index().on(table.userId)],
);

/** The P0 events that have been announced and are not over. */
export const alertEvents = pgTable(
  'alert_events',
  { siteId: siteId(), subject: text().notNull(), lastSeenOn: date().notNull() },
  (table) => [primaryKey({ columns: [table.siteId, table.subject] })],
);

export type Schedule = typeof schedules.$inferSelect;
export type Delivery = typeof deliveries.$inferSelect;
export type DeliveryMessage = typeof deliveryMessages.$inferSelect;
