import { and, desc, eq, isNotNull, isNull } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { visibilityAnswers as answers, visibilityPrompts as prompts } from '@/db/schema/visibility';
import type { Period } from '@/lib/analysis/periods';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { openScope, scopeFields } from '../reports/scope';
import { toAnswerView, type AnswerView } from './answer-view';
import { loadCompetitors } from './reader';

const outcomes = {
  named: eq(answers.brandPresent, true),
  absent: and(eq(answers.brandPresent, false), isNull(answers.failure)),
  cited: eq(answers.siteCited, true),
  failed: isNotNull(answers.failure),
};

export type Outcome = keyof typeof outcomes;

/** Newest first, with the failed calls. */
export const listAnswers = siteVerb({
  access: 'read',
  input: z.object({
    ...scopeFields,
    outcome: z.enum(Object.keys(outcomes) as Outcome[], 'must be named, absent, cited or failed').optional(),
    ...listFields(20),
  }),
  async run(input, { site }): Promise<List<AnswerView & { prompt: string }> & Period> {
    const db = database();
    const { period, within } = await openScope(db, site, input);
    const { limit, offset } = listWindow(input);
    const rows = await db
      .select({ answer: answers, prompt: prompts.content })
      .from(answers)
      .innerJoin(prompts, eq(prompts.id, answers.promptId))
      .where(and(within(period), input.outcome && outcomes[input.outcome]))
      .orderBy(desc(answers.day), desc(answers.createdAt), answers.id)
      .limit(limit)
      .offset(offset);
    const competitors = await loadCompetitors(db, site);
    const views = rows.map(({ answer, prompt }) => ({ ...toAnswerView(answer, competitors), prompt }));
    return { ...period, ...toList(views, input) };
  },
});
