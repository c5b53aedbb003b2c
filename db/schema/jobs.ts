import { doublePrecision, index, jsonb, pgTable, text, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id, moment } from '../columns';
import { sites } from './sites';
import { workspaces } from './workspaces';

/** What users see of a job. pg-boss carries only the id, so its retention never erases a result. */
export const jobs = pgTable(
  'jobs',
  {
    id: id(),
    workspaceId: uuid()
      .notNull()
      .references(() => workspaces.id, { onDelete: 'cascade' }),
    siteId: uuid().references(() => sites.id, { onDelete: 'cascade' }),
    kind: text().notNull(),
    payload: jsonb().notNull(),
    status: text({ enum: ['queued', 'running', 'waiting', 'done', 'failed'] })
      .notNull()
      .default('queued'),
    progress: doublePrecision().notNull().default(0),
    message: text(),
    waitingUntil: moment(),
    result: jsonb(),
    error: jsonb().$type<{ code: string; message: string; details?: unknown }>(),
    createdAt: createdAt(),
    finishedAt: moment(),
  },
  (table) => [index().on(table.siteId, table.createdAt)],
);
