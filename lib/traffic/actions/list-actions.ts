import { and, desc, eq, inArray, sql } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { actions } from '@/db/schema/actions';
import { text } from '@/lib/platform/input';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { statusField, toActionView, type ActionView } from './action';

const isOpen = inArray(actions.status, ['todo', 'in_progress']);
const priorityRank = sql`array_position(array['high', 'medium', 'low'], ${actions.priority})`;

/** Open ones first, then by priority and impact. */
export const listActions = siteVerb({
  access: 'read',
  input: z.object({
    status: z.enum(['open', ...statusField.options], `must be open, ${statusField.options.join(', ')}`).optional(),
    source: text(40).optional(),
    ...listFields(),
  }),
  async run({ status, source, ...list }, { site }): Promise<List<ActionView>> {
    const { limit, offset } = listWindow(list);
    const hasStatus = status === 'open' ? isOpen : status && eq(actions.status, status);
    const rows = await database()
      .select()
      .from(actions)
      .where(and(eq(actions.siteId, site.id), hasStatus, source ? eq(actions.source, source) : undefined))
      .orderBy(desc(isOpen), priorityRank, desc(actions.impact), actions.key)
      .limit(limit)
      .offset(offset);
    return toList(
      rows.map((row) => toActionView(row, site)),
      list,
    );
  },
});
