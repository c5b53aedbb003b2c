import { desc, eq } from 'drizzle-orm';
import { z } from 'zod';
import { database } from '@/db/connection';
import { creditEntries } from '@/db/schema/billing';
import { sites } from '@/db/schema/sites';
import { listFields, listWindow, toList, type List } from '@/lib/platform/list';
import { workspaceVerb } from '@/lib/platform/verb';
import { chargedCredits, isHeld } from './credit-balance';
import { creditCosts, type CreditAction } from './credit-costs';

export interface CreditEntry {
  id: string;
  createdAt: string;
  action: string;
  label: string;
  quantity: number;
  /** Null once the site is deleted. */
  site: { id: string; name: string } | null;
  status: 'reserved' | 'spent' | 'returned';
  credits: number;
  returned: number;
}

/** The ledger, newest first. */
export const listCreditEntries = workspaceVerb({
  access: 'team',
  input: z.object(listFields()),
  async run(input, { actor }): Promise<List<CreditEntry>> {
    const { limit, offset } = listWindow(input);
    const rows = await database()
      .select({ entry: creditEntries, site: { id: sites.id, name: sites.name }, credits: chargedCredits, isHeld })
      .from(creditEntries)
      .leftJoin(sites, eq(sites.id, creditEntries.siteId))
      .where(eq(creditEntries.workspaceId, actor.workspaceId))
      .orderBy(desc(creditEntries.createdAt), desc(creditEntries.id))
      .limit(limit)
      .offset(offset);
    const entries = rows.map(
      ({ entry: { id, createdAt, action, quantity, unitCost }, site, credits, isHeld }): CreditEntry => ({
        id,
        createdAt: createdAt.toISOString(),
        action,
        label: creditCosts[action as CreditAction]?.label ?? action,
        quantity,
        site,
        status: isHeld ? 'reserved' : credits > 0 ? 'spent' : 'returned',
        credits,
        returned: quantity * unitCost - credits,
      }),
    );
    return toList(entries, input);
  },
});
