import { sql } from 'drizzle-orm';
import { jsonb, pgTable, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id } from '../columns';
import { sites } from './sites';

/** A copy, so that deleting the segment never widens what a link or an email shows. Null for all traffic. */
export const segmentCopy = () => jsonb().$type<{ id: string; name: string; filter: object }>();

/** A filter that the user has given a name. */
export const savedSegments = pgTable(
  'saved_segments',
  {
    id: id(),
    siteId: uuid()
      .notNull()
      .references(() => sites.id, { onDelete: 'cascade' }),
    name: text().notNull(),
    filter: jsonb().notNull(),
    createdAt: createdAt(),
  },
  (table) => [uniqueIndex('saved_segments_name').on(table.siteId, sql`lower(${table.name})`)],
);
