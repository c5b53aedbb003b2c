import { and, eq, ne } from 'drizzle-orm';
import { z } from 'zod';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { memberships } from '@/db/schema/workspaces';
import { dayNumber } from '@/lib/analysis/periods';
import { today } from '@/lib/platform/clock';
import { AppError } from '@/lib/platform/errors';
import { isoDate } from '@/lib/platform/input';
import type { ActionRow } from './action';

/** Who does it, and by when. Null clears either. */
export const planFields = {
  assigneeId: z.uuid('must be the id of a member').nullish(),
  dueDate: isoDate.nullish(),
};

/** The columns that a plan sets. A date moves the card to its stretch of the board. */
export async function planColumns(
  db: Database,
  site: Site,
  { assigneeId, dueDate }: z.output<z.ZodObject<typeof planFields>>,
): Promise<Partial<ActionRow>> {
  const isInTeam = and(
    eq(memberships.workspaceId, site.workspaceId),
    eq(memberships.userId, assigneeId ?? site.id),
    ne(memberships.role, 'client'),
  );
  if (assigneeId && (await db.$count(memberships, isInTeam)) === 0)
    throw new AppError('bad_input', 'assigneeId: is not a member of this workspace’s team.');
  const daysLeft = dueDate ? dayNumber(dueDate) - dayNumber(today()) : 0;
  return {
    ...(assigneeId !== undefined && { assigneeId }),
    ...(dueDate !== undefined && { dueDate }),
    ...(dueDate && { phase: [30, 60].find((last) => daysLeft <= last) ?? 90 }),
  };
}
