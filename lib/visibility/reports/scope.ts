import { and, between, eq, sql, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { visibilityAnswers as answers, visibilityPrompts as prompts } from '@/db/schema/visibility';
import { daysEnding, type Period } from '@/lib/analysis/periods';
import { figuresOf, type Reading, type VisibilityFigures } from '@/lib/visibility/pure/figures';
import { today } from '@/lib/platform/clock';
import { AppError } from '@/lib/platform/errors';
import { rangeFields } from '@/lib/platform/input';
import { engineField } from '../answers/answer-input';
import { findPrompt, findTopic } from '../prompts/store-prompts';

const DEFAULT_DAYS = 7;

/** Which answers a figure is about. Either end of the window may be left out. */
export const scopeFields = {
  ...rangeFields,
  engine: engineField.optional(),
  topicId: z.string().optional(),
  promptId: z.string().optional(),
  /** A prompt that names the brand all but forces a mention. */
  prompts: z.enum(['unbranded', 'branded', 'all'], 'must be unbranded, branded or all').optional(),
};

export type ScopeInput = z.output<z.ZodObject<typeof scopeFields>>;

export interface Scope {
  period: Period;
  isChosenPrompt: SQL;
  /** The condition on answers joined to their prompts. */
  within: (period: Period) => SQL;
}

export async function openScope(db: Database, site: Site, input: ScopeInput, days = DEFAULT_DAYS): Promise<Scope> {
  const end = input.end ?? today();
  const period = { start: input.start ?? daysEnding(end, days).start, end };
  if (period.start > end) throw new AppError('bad_input', 'The start date is after the end date.');
  const { engine, topicId, promptId, prompts: kind = 'all' } = input;
  const isChosenPrompt = and(
    eq(prompts.siteId, site.id),
    topicId === undefined ? undefined : eq(prompts.topicId, (await findTopic(db, site, topicId)).id),
    promptId === undefined ? undefined : eq(prompts.id, (await findPrompt(db, site, promptId)).id),
    kind === 'all' ? undefined : eq(prompts.namesBrand, kind === 'branded'),
  )!;
  const within = ({ start, end }: Period): SQL =>
    and(
      eq(answers.siteId, site.id),
      between(answers.day, start, end),
      isChosenPrompt,
      engine ? eq(answers.engine, engine) : undefined,
    )!;
  return { period, isChosenPrompt, within };
}

/** Scores leave out the prompts that name the brand, unless those are asked for or the scope is one prompt. */
export function scoredPrompts({ prompts: kind, promptId }: ScopeInput): NonNullable<ScopeInput['prompts']> {
  return kind ?? (promptId ? 'all' : 'unbranded');
}

export type StoredReading = Reading & { topicId: string; namesBrand: boolean; readingKey: string };

export function loadReadings(db: Database, condition: SQL): Promise<StoredReading[]> {
  const { promptId, engine, day, position, competitorPositions, siteCited, sentiment, readingKey } = answers;
  const { brandPresent, unrankedCompetitors } = answers;
  const read = { promptId, engine, day, position, competitorPositions, siteCited, sentiment, readingKey };
  return db
    .select({
      ...read,
      brandPresent,
      unrankedCompetitors,
      isFailed: sql<boolean>`${answers.failure} is not null`,
      topicId: prompts.topicId,
      namesBrand: prompts.namesBrand,
    })
    .from(answers)
    .innerJoin(prompts, eq(prompts.id, answers.promptId))
    .where(condition);
}

export interface EngineFigures extends VisibilityFigures {
  engine: string;
}

export function figuresByEngine(readings: Reading[]): EngineFigures[] {
  return [...Map.groupBy(readings, ({ engine }) => engine)]
    .map(([engine, own]) => ({ engine, ...figuresOf(own) }))
    .sort((a, b) => a.engine.localeCompare(b.engine));
}
