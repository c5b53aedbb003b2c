import { eq, inArray } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { actions } from '@/db/schema/actions';
import type { Site } from '@/db/schema/sites';
import { cardFor, holds, insertCard, lockCards, PROPOSED } from '@/lib/traffic/actions/tasks';
import type { StoredFinding } from '../briefings/stored-findings';
import { cardOfFinding } from './new-cards';

/** Puts a briefing's things to do on the board, in place of the last one's that nobody has touched. */
export async function proposeSteps(tx: Transaction, site: Site, steps: StoredFinding[]): Promise<void> {
  const cards = await lockCards(tx, site);
  const untouched = cards.filter(({ source, status }) => source === PROPOSED && status === 'todo');
  const others = cards.filter((card) => !untouched.includes(card));
  const stale = new Set(untouched);
  for (const step of steps.filter(({ page }, at) => !page || steps.findIndex((one) => one.page === page) === at)) {
    const wanted = { ...cardOfFinding(step, site), source: PROPOSED };
    const isDismissed = others.some((card) => card.status === 'dismissed' && holds(card, wanted.task.subject));
    if (cardFor(others, site, wanted) || (step.kind === 'page_out_of_search' && isDismissed)) continue;
    const { task, ...fields } = wanted;
    const same = [...stale].find((card) => holds(card, task.subject));
    if (!same) await insertCard(tx, site, wanted);
    else
      await tx
        .update(actions)
        .set({ ...fields, detail: task.text, tasks: [task] })
        .where(eq(actions.id, same.id));
    if (same) stale.delete(same);
  }
  await tx.delete(actions).where(
    inArray(
      actions.id,
      [...stale].map(({ id }) => id),
    ),
  );
}
