import { z } from 'zod';
import { transaction } from '@/db/connection';
import { plural } from '@/lib/analysis/format';
import { findPageIds } from '@/lib/data/facts/find-pages';
import { loadMoves, setMoves } from '@/lib/data/facts/moves';
import { AppError } from '@/lib/platform/errors';
import { siteVerb } from '@/lib/platform/verb';
import { addressField, MAX_MOVES } from './join-moves';

/** Makes old addresses pages of their own again, all or none. No figure was rewritten, so each gets its own back. */
export const undoMoves = siteVerb({
  access: 'write',
  input: z
    .object({
      from: z.array(addressField, 'must be a list').min(1, 'needs an address').max(MAX_MOVES).optional(),
      all: z.literal(true, 'must be true').optional(),
    })
    .refine(({ from, all }) => !from !== !all, 'Give either from or all'),
  run: ({ from }, { site, auditAs }): Promise<{ count: number }> =>
    transaction(async (tx) => {
      const joined = new Set((await loadMoves(tx, site)).map((move) => move.from));
      const ids = from ? await findPageIds(tx, site, from, { asStored: true }) : [...joined];
      const stranger = ids.findIndex((id) => id === null || !joined.has(id));
      if (stranger >= 0) throw new AppError('bad_input', `${from![stranger]} is not joined to a new address.`);
      const undone = [...new Set(ids)].map((id) => ({ from: id!, to: null }));
      if (undone.length > 0) await setMoves(tx, site, undone);
      auditAs(undone.length > 0 && `Undid the joining of ${plural(undone.length, 'moved page')}`);
      return { count: undone.length };
    }),
});
