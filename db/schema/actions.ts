import { date, doublePrecision, integer, json, pgTable, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id, moment } from '../columns';
import { annotations } from './annotations';
import { users } from './auth';
import { sites } from './sites';

/** One piece of work on a card. */
export interface ActionTask {
  /** What it is about, by which a later briefing knows its own advice. */
  subject: string;
  text: string;
  link?: { label: string; url: string };
  /** The changes to the page that would show it done. */
  awaits: string[];
  seenDoneAt?: string;
}

/** The one board of things to do, whichever feature proposed them. */
export const actions = pgTable(
  'actions',
  {
    id: id(),
    siteId: uuid()
      .notNull()
      .references(() => sites.id, { onDelete: 'cascade' }),
    source: text().notNull(),
    /** A hash of the source's own name for the work, so that proposing it again keeps its status. */
    key: text().notNull(),
    kind: text().notNull(),
    title: text().notNull(),
    detail: text().notNull(),
    /** Markdown. */
    guide: text(),
    priority: text({ enum: ['high', 'medium', 'low'] }).notNull(),
    effort: text({ enum: ['low', 'medium', 'high'] }).notNull(),
    impact: doublePrecision().notNull(),
    estimatedClicks: doublePrecision(),
    /** The last day of its stretch of the roadmap: 30, 60 or 90. */
    phase: integer(),
    /** The pages that it changes. */
    patterns: text().array().notNull(),
    status: text({ enum: ['todo', 'in_progress', 'completed', 'dismissed'] })
      .notNull()
      .default('todo'),
    completedAt: moment(),
    /** When it was completed or dismissed. */
    closedAt: moment(),
    /** Empty on a card that holds only what its `detail` says. */
    tasks: json().$type<ActionTask[]>().notNull().default([]),
    assigneeId: uuid().references(() => users.id, { onDelete: 'set null' }),
    dueDate: date(),
    annotationId: uuid().references(() => annotations.id, { onDelete: 'set null' }),
    createdAt: createdAt(),
  },
  (table) => [uniqueIndex().on(table.siteId, table.source, table.key)],
);
