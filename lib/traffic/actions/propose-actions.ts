import { createHash } from 'node:crypto';
import { and, eq, isNull, notInArray, sql } from 'drizzle-orm';
import type { Transaction } from '@/db/connection';
import { actions } from '@/db/schema/actions';
import type { Site } from '@/db/schema/sites';

export type ProposedAction = Pick<
  typeof actions.$inferInsert,
  | 'key'
  | 'kind'
  | 'title'
  | 'detail'
  | 'guide'
  | 'priority'
  | 'effort'
  | 'impact'
  | 'estimatedClicks'
  | 'phase'
  | 'patterns'
>;

/**
 * Puts a feature's proposals on the board. One that is there already is brought up to date, unless somebody has
 * touched it. With `replace`, the feature's other untouched actions go.
 */
export async function proposeActions(
  tx: Transaction,
  site: Site,
  source: string,
  proposed: ProposedAction[],
  { replace = false } = {},
): Promise<void> {
  const rows = proposed.map((action) => ({
    ...action,
    key: createHash('sha256').update(action.key).digest('base64url'),
  }));
  const isUntouched = and(
    eq(actions.status, 'todo'),
    isNull(actions.annotationId),
    isNull(actions.assigneeId),
    isNull(actions.dueDate),
    sql`json_array_length(${actions.tasks}) = 0`,
  );
  if (replace) {
    const isStale = notInArray(
      actions.key,
      rows.map(({ key }) => key),
    );
    await tx.delete(actions).where(and(eq(actions.siteId, site.id), eq(actions.source, source), isUntouched, isStale));
  }
  for (const row of rows) {
    await tx
      .insert(actions)
      .values({ ...row, siteId: site.id, source })
      .onConflictDoUpdate({ target: [actions.siteId, actions.source, actions.key], set: row, setWhere: isUntouched });
  }
}
