import { and, eq } from 'drizzle-orm';
import { z } from 'zod';
import { transaction } from '@/db/connection';
import { actions } from '@/db/schema/actions';
import { insertAnnotation } from '@/lib/traffic/annotations/create-annotation';
import { patternsForSite } from '@/lib/traffic/clusters/site-patterns';
import { patternList } from '@/lib/platform/pattern-input';
import { today } from '@/lib/platform/clock';
import { AppError, notFound } from '@/lib/platform/errors';
import { idOf } from '@/lib/platform/input';
import { siteVerb } from '@/lib/platform/verb';
import { isOpen, statusField, toActionView, type ActionView } from './action';
import { planColumns, planFields } from './plan-fields';
import { PROPOSED } from './tasks';

const MAX_ANNOTATION_TITLE = 200;

/** Completing an action annotates its pages, once, and that starts the measurement of its lift. */
export const updateAction = siteVerb({
  access: 'write',
  input: z.object({
    actionId: z.string(),
    status: statusField.optional(),
    patterns: patternList.optional(),
    ...planFields,
  }),
  run: (input, { site, auditAs }): Promise<ActionView> =>
    transaction(async (tx) => {
      const isThis = and(eq(actions.id, idOf('Action', input.actionId)), eq(actions.siteId, site.id));
      const [action] = await tx.select().from(actions).where(isThis).for('update');
      if (!action) throw notFound('Action');
      if (input.patterns && action.annotationId) {
        throw new AppError('bad_input', 'This action’s pages are being measured. Change them on its annotation.');
      }

      const { status = action.status } = input;
      const patterns = input.patterns ? await patternsForSite(tx, site, input.patterns) : action.patterns;
      const isCompleted = status === 'completed';
      const completedAt = isCompleted ? (action.completedAt ?? new Date()) : null;
      let { annotationId } = action;
      if (isCompleted && !annotationId && patterns.length > 0) {
        const title = action.title.slice(0, MAX_ANNOTATION_TITLE).toWellFormed();
        const date = action.completedAt?.toISOString().slice(0, 10) ?? today();
        annotationId = (await insertAnnotation(tx, site, { title, date, patterns })).id;
      }
      const closedAt = isOpen({ status }) ? null : status === action.status ? action.closedAt : new Date();
      // Once somebody has touched it, the next briefing leaves it alone.
      const source = action.source === PROPOSED ? 'finding' : action.source;
      const isReopened = isOpen({ status }) && !isOpen(action);
      const tasks = isReopened ? action.tasks.map(({ seenDoneAt, ...task }) => task) : action.tasks;
      const plan = await planColumns(tx, site, input);
      const [updated] = await tx
        .update(actions)
        .set({ status, patterns, completedAt, closedAt, annotationId, source, tasks, ...plan })
        .where(isThis)
        .returning();
      const outcome = status === 'todo' ? 'to do' : status.replace('_', ' ');
      auditAs(
        input.status
          ? `Marked “${action.title}” as ${outcome}`
          : `Changed ${input.patterns ? 'the pages of' : 'the plan for'} “${action.title}”`,
      );
      return toActionView(updated!, site);
    }),
});
