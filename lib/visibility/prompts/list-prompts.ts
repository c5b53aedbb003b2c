import { and, asc, eq, inArray, isNotNull, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { consistentRead } from '@/db/connection';
import { visibilityPrompts as prompts, visibilityTopics as topics, type Prompt } from '@/db/schema/visibility';
import type { Period } from '@/lib/analysis/periods';
import { figuresOf, type VisibilityFigures } from '@/lib/visibility/pure/figures';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { figuresByEngine, loadReadings, openScope, scopeFields, type EngineFigures } from '../reports/scope';
import { categoryField, findPrompt, findTopic, type Topic } from './store-prompts';

export interface PromptView extends Pick<Prompt, 'id' | 'topicId' | 'content' | 'category' | 'namesBrand'> {
  topic: string;
  archivedAt: string | null;
  createdAt: string;
}

export interface PromptRow extends PromptView, VisibilityFigures {
  engines: EngineFigures[];
}

export function toPromptView({ siteId, key, archivedAt, createdAt, ...prompt }: Prompt, topic: Topic): PromptView {
  return {
    ...prompt,
    topic: topic.name,
    archivedAt: archivedAt?.toISOString() ?? null,
    createdAt: createdAt.toISOString(),
  };
}

const statuses = { active: isNull(prompts.archivedAt), archived: isNotNull(prompts.archivedAt), all: undefined };

const { promptId: _promptId, ...listScope } = scopeFields;

/** By topic, each with its figures in the window. */
export const listPrompts = siteVerb({
  access: 'read',
  input: z.object({
    ...listScope,
    category: categoryField.optional(),
    status: z.enum(['active', 'archived', 'all'], 'must be active, archived or all').default('active'),
    ...listFields(50),
  }),
  run: (input, { site }): Promise<List<PromptRow> & Period> =>
    consistentRead(async (db) => {
      const { period, within, isChosenPrompt } = await openScope(db, site, input);
      const { limit, offset } = listWindow(input);
      const rows = await db
        .select({ prompt: prompts, topic: topics })
        .from(prompts)
        .innerJoin(topics, eq(topics.id, prompts.topicId))
        .where(and(isChosenPrompt, statuses[input.status], input.category && eq(prompts.category, input.category)))
        .orderBy(asc(topics.name), asc(prompts.createdAt), asc(prompts.content))
        .limit(limit)
        .offset(offset);
      const isListed = inArray(
        prompts.id,
        rows.map(({ prompt }) => prompt.id),
      );
      const readings = Map.groupBy(await loadReadings(db, and(within(period), isListed)!), ({ promptId }) => promptId);
      const listed = rows.map(({ prompt, topic }) => {
        const own = readings.get(prompt.id) ?? [];
        return { ...toPromptView(prompt, topic), ...figuresOf(own), engines: figuresByEngine(own) };
      });
      return { ...period, ...toList(listed, input) };
    }),
});

export const getPrompt = siteVerb({
  access: 'read',
  input: z.object({ ...scopeFields, promptId: z.string() }),
  run: (input, { site }): Promise<PromptRow & Period> =>
    consistentRead(async (db) => {
      const prompt = await findPrompt(db, site, input.promptId);
      const { period, within } = await openScope(db, site, input);
      const readings = await loadReadings(db, within(period));
      const view = toPromptView(prompt, await findTopic(db, site, prompt.topicId));
      return { ...period, ...view, ...figuresOf(readings), engines: figuresByEngine(readings) };
    }),
});
