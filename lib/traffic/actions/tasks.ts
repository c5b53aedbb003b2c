import { randomUUID } from 'node:crypto';
import { eq, sql } from 'drizzle-orm';
import type { Database, Transaction } from '@/db/connection';
import { actions, type ActionTask } from '@/db/schema/actions';
import type { Site } from '@/db/schema/sites';
import { AppError } from '@/lib/platform/errors';
import { isOpen, pageOf, type ActionRow } from './action';

/** The source of the cards that an analysis puts up by itself, and takes down again while nobody has touched them. */
export const PROPOSED = 'briefing';

const MAX_CARDS = 1000;
const MAX_TASKS = 20;

export type NewCard = Pick<ActionRow, 'source' | 'kind' | 'title' | 'priority' | 'patterns'> &
  Partial<Pick<ActionRow, 'estimatedClicks' | 'impact'>> & { task: ActionTask };

export function loadCards(db: Database, site: Site): Promise<ActionRow[]> {
  return db.select().from(actions).where(eq(actions.siteId, site.id)).orderBy(actions.createdAt, actions.id);
}

/** Holds the board until the transaction ends, so that two writers cannot give one page two cards. */
export async function lockCards(tx: Transaction, site: Site): Promise<ActionRow[]> {
  await tx.execute(sql`select pg_advisory_xact_lock(hashtextextended(${`board ${site.id}`}, 0))`);
  return loadCards(tx, site);
}

export const holds = ({ tasks }: ActionRow, subject: string): boolean => tasks.some((task) => task.subject === subject);

/** The open card that this work belongs on: the one that has it already, or its page's. */
export function cardFor(cards: ActionRow[], site: Site, { task, patterns }: NewCard): ActionRow | undefined {
  const [open, page] = [cards.filter(isOpen), pageOf(patterns, site.host)];
  return (
    open.find((card) => holds(card, task.subject)) ??
    open.find((card) => page !== null && pageOf(card.patterns, site.host) === page)
  );
}

export async function insertCard(tx: Transaction, site: Site, { task, ...card }: NewCard): Promise<ActionRow> {
  const defaults = { effort: 'medium', impact: 0, phase: 30 } as const;
  const [created] = await tx
    .insert(actions)
    .values({ ...defaults, ...card, siteId: site.id, key: randomUUID(), detail: task.text, tasks: [task] })
    .returning();
  return created!;
}

/** Puts work that somebody chose on the board. Choosing it again changes nothing, and takes a dismissal back. */
export async function addTask(tx: Transaction, site: Site, wanted: NewCard): Promise<ActionRow> {
  const cards = await lockCards(tx, site);
  const { task, source } = wanted;
  const card =
    cardFor(cards, site, wanted) ?? cards.find((one) => one.status === 'dismissed' && holds(one, task.subject));
  if (!card) {
    if (cards.filter(isOpen).length >= MAX_CARDS)
      throw new AppError('bad_input', `A board holds at most ${MAX_CARDS} open actions. Complete or dismiss some.`);
    return insertCard(tx, site, wanted);
  }
  // A card from the keyword plan or AI visibility is its own first task.
  const own = card.tasks.length > 0 ? card.tasks : [{ subject: card.id, text: card.detail, awaits: [] }];
  const tasks = holds(card, task.subject) ? own : [...own, task];
  if (tasks.length > MAX_TASKS)
    throw new AppError('bad_input', `A page’s card holds at most ${MAX_TASKS} tasks. Complete it first.`);
  const ranks = actions.priority.enumValues;
  const isMorePressing = ranks.indexOf(wanted.priority) < ranks.indexOf(card.priority);
  const [updated] = await tx
    .update(actions)
    .set({
      tasks,
      ...(isMorePressing && { priority: wanted.priority, title: wanted.title }),
      ...(card.source === PROPOSED && { source }),
      ...(!isOpen(card) && { status: 'todo', closedAt: null }),
    })
    .where(eq(actions.id, card.id))
    .returning();
  return updated!;
}
