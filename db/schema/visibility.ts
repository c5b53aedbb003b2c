import { boolean, date, index, integer, jsonb, pgTable, text, uniqueIndex, uuid } from 'drizzle-orm/pg-core';
import { createdAt, id, moment } from '../columns';
import { sites } from './sites';

const siteId = () =>
  uuid()
    .notNull()
    .references(() => sites.id, { onDelete: 'cascade' });

export const visibilityProjects = pgTable('visibility_projects', {
  siteId: siteId().primaryKey(),
  aliases: text().array().notNull(),
  country: text(),
  language: text(),
  focus: text().notNull(),
  /** So that an engine that the operator sets up later is on. */
  disabledEngines: text().array().notNull(),
  repeats: integer().notNull(),
  schedule: text({ enum: ['off', 'daily', 'weekly'] }).notNull(),
  nextScanAt: moment(),
  /** Why the last scheduled scan did not start. */
  scheduleProblem: text(),
});

export const visibilityTopics = pgTable(
  'visibility_topics',
  {
    id: id(),
    siteId: siteId(),
    name: text().notNull(),
    /** A hash of the name without its case and spacing. */
    key: text().notNull(),
    createdAt: createdAt(),
  },
  (table) => [uniqueIndex().on(table.siteId, table.key)],
);

export const visibilityPrompts = pgTable(
  'visibility_prompts',
  {
    id: id(),
    siteId: siteId(),
    topicId: uuid()
      .notNull()
      .references(() => visibilityTopics.id, { onDelete: 'cascade' }),
    /** Never edited: other words would be another question, with another history. */
    content: text().notNull(),
    key: text().notNull(),
    category: text({ enum: ['organic_search', 'brand_sentiment', 'competitor_comparison'] }).notNull(),
    namesBrand: boolean().notNull(),
    archivedAt: moment(),
    createdAt: createdAt(),
  },
  (table) => [uniqueIndex().on(table.siteId, table.key), index().on(table.topicId)],
);

export const visibilityCompetitors = pgTable(
  'visibility_competitors',
  {
    id: id(),
    siteId: siteId(),
    name: text().notNull(),
    host: text().notNull(),
    aliases: text().array().notNull(),
    removedAt: moment(),
    createdAt: createdAt(),
  },
  (table) => [uniqueIndex().on(table.siteId, table.host)],
);

/** One call to an engine, or one answer got elsewhere. A failed call has a `failure` in place of its `text`. */
export const visibilityAnswers = pgTable(
  'visibility_answers',
  {
    id: id(),
    siteId: siteId(),
    promptId: uuid()
      .notNull()
      .references(() => visibilityPrompts.id, { onDelete: 'cascade' }),
    origin: text({ enum: ['scan', 'pasted', 'sample'] }).notNull(),
    /** The scan's job. */
    scanId: uuid(),
    /** Names a scan's call or a file's row, so that a retry or the same file again adds nothing. */
    key: text(),
    engine: text().notNull(),
    model: text(),
    day: date().notNull(),
    text: text(),
    failure: text(),
    /** Null where sources are unknown, as without web search. */
    citations: jsonb().$type<{ url: string; title: string | null }[]>(),
    /** A hash of the names with which the columns up to `siteCited` were read. */
    readingKey: text().notNull(),
    brandPresent: boolean().notNull().default(false),
    /** Null where the brand is not named, or its place is not known. */
    position: integer(),
    /** By competitor id. Null for one that was looked for, and is not named or is among the unranked. */
    competitorPositions: jsonb().$type<Record<string, number | null>>().notNull(),
    /** The ids of competitors that are named, and whose place is not known. */
    unrankedCompetitors: text().array().notNull().default([]),
    siteCited: boolean(),
    /** What Claude read as the answer's picks, in order. Null until it has been asked. */
    rankedNames: text().array(),
    sentiment: text({ enum: ['positive', 'neutral', 'negative'] }),
    createdAt: createdAt(),
  },
  (table) => [
    index().on(table.siteId, table.day),
    index().on(table.promptId, table.day),
    index().on(table.scanId),
    uniqueIndex().on(table.siteId, table.key),
  ],
);

export type VisibilityProject = typeof visibilityProjects.$inferSelect;
export type Prompt = typeof visibilityPrompts.$inferSelect;
export type Competitor = typeof visibilityCompetitors.$inferSelect;
export type Answer = typeof visibilityAnswers.$inferSelect;
