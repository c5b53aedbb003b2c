import { and, eq, isNull, min, sql, type SQL } from 'drizzle-orm';
import { z } from 'zod';
import type { NoteCode } from '@/lib/analysis/note-codes';
import { consistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { visibilityAnswers as answers, visibilityPrompts as prompts, visibilityTopics } from '@/db/schema/visibility';
import { plural } from '@/lib/analysis/format';
import { intervalAround, intervals, type Interval } from '@/lib/analysis/intervals';
import type { Note } from '@/lib/analysis/notes';
import { ALL_TIME, comparedPeriod, contains, type Period } from '@/lib/analysis/periods';
import { changeBetween, figuresOf, type VisibilityFigures } from '@/lib/visibility/pure/figures';
import { marksOf, type Mark } from '@/lib/visibility/pure/marks';
import type { Change } from '@/lib/visibility/pure/uncertainty';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { loadReader } from '../answers/reader';
import {
  figuresByEngine,
  loadReadings,
  openScope,
  scopeFields,
  scoredPrompts,
  type EngineFigures,
  type StoredReading,
} from './scope';

export interface VisibilityMetrics extends Period {
  totals: VisibilityFigures;
  previous: Period & VisibilityFigures;
  /** Null where fewer than three prompts were answered in both periods. */
  change: Change | null;
  /** The prompts that name the brand, whichever the other figures are about. */
  branded: VisibilityFigures;
  /** The days, weeks or months that have answers or failed calls, each from `date` to `end`. */
  series: (VisibilityFigures & { date: string; end: string; isPartial: boolean })[];
  engines: (EngineFigures & { change: Change | null })[];
  topics: (VisibilityFigures & { id: string; name: string; change: Change | null })[];
  marks: Mark[];
  notes: Note[];
}

const THREE_MONTHS = 92;
const FEW_PROMPTS = 10;

async function loadMarks(db: Database, everAnswered: SQL): Promise<Mark[]> {
  const firstAnswered = sql<string>`${min(answers.day)}::text`;
  const isAnswer = and(everAnswered, isNull(answers.failure));
  const promptSpans = await db
    .select({ firstAnswered, archivedOn: sql<string | null>`(${prompts.archivedAt} at time zone 'UTC')::date::text` })
    .from(answers)
    .innerJoin(prompts, eq(prompts.id, answers.promptId))
    .where(isAnswer)
    .groupBy(prompts.id);
  const modelDays = await db
    .select({
      engine: answers.engine,
      day: answers.day,
      models: sql<string[]>`array_remove(array_agg(distinct ${answers.model}), null)`,
    })
    .from(answers)
    .innerJoin(prompts, eq(prompts.id, answers.promptId))
    .where(isAnswer)
    .groupBy(answers.engine, answers.day);
  return marksOf(promptSpans, modelDays);
}

export async function notesOn(db: Database, site: Site, readings: StoredReading[]): Promise<Note[]> {
  const { failed, prompts: asked } = figuresOf(readings);
  const { key } = await loadReader(db, site);
  const stale = readings.filter(({ readingKey }) => readingKey !== key).length;
  const notes: [unknown, NoteCode, string][] = [
    [site.isSample, 'sample', 'These answers are generated for the sample site. No assistant wrote them.'],
    [stale, 'rereading', `${plural(stale, 'stored answer')} will be read again shortly.`],
    [
      failed,
      'failed_calls',
      `${plural(failed, 'call')} failed. A failed call is missing data, and counts in no figure.`,
    ],
    [
      asked > 0 && asked < FEW_PROMPTS,
      'few_prompts',
      `With ${plural(asked, 'prompt')} the score is rough. More prompts narrow it; more repeats hardly do.`,
    ],
  ];
  return notes.flatMap(([applies, code, message]) => (applies ? [{ code, message }] : []));
}

function seriesOf(readings: StoredReading[], period: Period, interval: Interval): VisibilityMetrics['series'] {
  return [...Map.groupBy(readings, ({ day }) => intervalAround(day, interval).start)]
    .map(([start, own]) => {
      const whole = intervalAround(start, interval);
      const [date, end] = [
        start < period.start ? period.start : start,
        whole.end > period.end ? period.end : whole.end,
      ];
      return { date, end, isPartial: !contains(period, whole), ...figuresOf(own) };
    })
    .sort((a, b) => a.date.localeCompare(b.date));
}

export const getMetrics = siteVerb({
  access: 'read',
  input: z.object({ ...scopeFields, interval: z.enum(intervals, 'must be day, week or month').default('day') }),
  run: heavy('visibility metrics', (input, { site }): Promise<VisibilityMetrics> =>
    consistentRead(async (db) => {
      const { period, within } = await openScope(db, site, { ...input, prompts: scoredPrompts(input) }, THREE_MONTHS);
      const branded = await openScope(db, site, { ...input, prompts: 'branded' });
      const earlier = comparedPeriod(period, 'previous');
      const [now, before] = [await loadReadings(db, within(period)), await loadReadings(db, within(earlier))];
      const changeIn = (field: 'engine' | 'topicId', value: string): Change | null =>
        changeBetween(
          before.filter((one) => one[field] === value),
          now.filter((one) => one[field] === value),
        );
      const topics = await db
        .select()
        .from(visibilityTopics)
        .where(eq(visibilityTopics.siteId, site.id))
        .orderBy(visibilityTopics.name);
      const byTopic = Map.groupBy(now, ({ topicId }) => topicId);
      return {
        ...period,
        totals: figuresOf(now),
        previous: { ...earlier, ...figuresOf(before) },
        change: changeBetween(before, now),
        branded: figuresOf(await loadReadings(db, branded.within(period))),
        series: seriesOf(now, period, input.interval),
        engines: figuresByEngine(now).map((row) => ({ ...row, change: changeIn('engine', row.engine) })),
        topics: topics
          .filter(({ id }) => byTopic.has(id))
          .map(({ id, name }) => ({ id, name, ...figuresOf(byTopic.get(id)!), change: changeIn('topicId', id) })),
        marks: (await loadMarks(db, within(ALL_TIME))).filter(({ date }) => period.start <= date && date <= period.end),
        notes: await notesOn(db, site, now),
      };
    }),
  ),
});
