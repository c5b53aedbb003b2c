import { eq } from 'drizzle-orm';
import type { Database } from '@/db/connection';
import { actions, type ActionTask } from '@/db/schema/actions';
import type { Site } from '@/db/schema/sites';
import { pageKey } from '@/lib/analysis/page-key';
import { editFields, type ChangeField } from '@/lib/traffic/pure/watched';
import { isOpen, pageOf, type ActionRow } from './action';
import { loadCards } from './tasks';

export interface NoticedChange {
  url: string;
  field: ChangeField;
  after: string | null;
  seenAt: string;
  /** The annotation by which it is measured, if it is. */
  annotationId: string | null;
}

/** An edit may be the work. A change of state is only if it leaves the page open to search. */
function isWork({ field, after }: NoticedChange, url: string, siteHost: string): boolean {
  if (editFields.includes(field)) return after !== null;
  if (field === 'canonical') return after !== null && pageKey(after, siteHost) === pageKey(url, siteHost);
  return field === 'status' ? after === '200' : after === null;
}

/** A card without tasks does not say what it changes, so an edit counts only once somebody has started it. */
function tasksOf({ id, detail, tasks, status }: ActionRow): ActionTask[] {
  return tasks.length > 0 || status !== 'in_progress' ? tasks : [{ subject: id, text: detail, awaits: editFields }];
}

/** Ticks off the tasks that these changes carry out, and completes a card that has none left. */
export async function noticeChanges(db: Database, site: Site, changes: NoticedChange[]): Promise<void> {
  const work = changes.filter((change) => isWork(change, change.url, site.host));
  if (work.length === 0) return;
  const byPage = Map.groupBy(work, ({ url }) => pageKey(url, site.host));
  for (const card of (await loadCards(db, site)).filter(isOpen)) {
    const page = pageOf(card.patterns, site.host);
    const seen = (page && byPage.get(page)) || [];
    const changeFor = ({ awaits, seenDoneAt }: ActionTask): NoticedChange | undefined =>
      seenDoneAt
        ? undefined
        : seen.find(({ field, seenAt }) => awaits.includes(field) && new Date(seenAt) > card.createdAt);
    const [change] = tasksOf(card).flatMap((task) => changeFor(task) ?? []);
    if (!change) continue;
    const tasks = tasksOf(card).map((task) => ({ ...task, seenDoneAt: task.seenDoneAt ?? changeFor(task)?.seenAt }));
    const at = new Date(change.seenAt);
    const completion = tasks.every(({ seenDoneAt }) => seenDoneAt) && {
      status: 'completed' as const,
      completedAt: at,
      closedAt: at,
      annotationId: card.annotationId ?? change.annotationId,
    };
    await db
      .update(actions)
      .set({ tasks, ...completion })
      .where(eq(actions.id, card.id));
  }
}
