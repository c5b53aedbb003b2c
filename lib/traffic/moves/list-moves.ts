import { z } from 'zod';
import { consistentRead } from '@/db/connection';
import { loadPageNames } from '@/lib/data/facts/load-names';
import { loadMoves } from '@/lib/data/facts/moves';
import { text } from '@/lib/platform/input';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { siteVerb } from '@/lib/platform/verb';
import { addressText, type PageMove } from './addresses';

export interface MoveList extends List<PageMove> {
  /** All that the site has, whatever was searched for. */
  total: number;
}

/** The old addresses that are read as new ones. */
export const listMoves = siteVerb({
  access: 'read',
  input: z.object({ search: text(200).optional(), ...listFields() }),
  run: ({ search = '', ...window }, { site }): Promise<MoveList> =>
    consistentRead(async (db) => {
      const moves = await loadMoves(db, site);
      const ids = moves.flatMap(({ from, to }) => [from, to]);
      const names = new Map(
        (await loadPageNames(db, site, ids)).map((page) => [page.id, addressText(page, site.host)]),
      );
      const sought = search.normalize('NFC').toLowerCase();
      const found = moves
        .map(({ from, to }) => ({ from: names.get(from)!, to: names.get(to)! }))
        .filter(({ from, to }) => `${from}\n${to}`.toLowerCase().includes(sought));
      return { ...sliceList(found, window), total: moves.length };
    }),
});
