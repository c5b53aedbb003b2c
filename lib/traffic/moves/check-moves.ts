import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { addressKey } from '@/lib/analysis/page-identity';
import { isNeverStored, keepParameters } from '@/lib/analysis/parameters';
import { belongsTo, scopeOf } from '@/lib/analysis/site-scope';
import { findPageIds } from '@/lib/data/facts/find-pages';
import { loadMoves } from '@/lib/data/facts/moves';
import type { Located } from '@/lib/traffic/pure/moves/follow-redirects';
import { locatedText } from './addresses';

interface Wanted {
  from: Located;
  to: Located;
}

export type Checked<Move> = Move &
  (
    | { problem: string }
    /** `toId` is null for an address that no data has yet. */
    | { problem: null; fromId: number; toId: number | null }
  );

const NO_DATA = 'The site’s data does not have the old address.';
const SAME_PAGE = 'Both addresses are one page already.';

/** Says of each move, in order, why it cannot be made after those before it, or else which addresses it joins. */
export async function checkMoves<Move extends Wanted>(
  db: Database,
  site: Site,
  given: Move[],
): Promise<Checked<Move>[]> {
  const wanted = given.map((move) => {
    const suffix = keepParameters(move.to.suffix, (name) => !isNeverStored(name));
    return { ...move, to: { ...move.to, suffix } };
  });
  const addresses = wanted.flatMap(({ from, to }) => [locatedText(from, site.host), locatedText(to, site.host)]);
  const storedIds = await findPageIds(db, site, addresses, { asStored: true });
  const pageIds = await findPageIds(db, site, addresses);
  const joined = new Set((await loadMoves(db, site)).map(({ from }) => from));

  // Pages as they are read today, so that a loop through another spelling or an earlier move is seen too.
  type Node = number | string;
  const next = new Map<Node, Node>();
  const endOf = (start: Node): Node => {
    let page = start;
    while (next.has(page)) page = next.get(page)!;
    return page;
  };
  const scope = scopeOf(site);

  return wanted.map((move, at) => {
    const [fromId, toId = null] = storedIds.slice(at * 2, at * 2 + 2);
    const refuse = (problem: string): Checked<Move> => ({ ...move, problem });
    if (!fromId) return refuse(NO_DATA);
    const [old, heir] = [pageIds[at * 2] ?? fromId, pageIds[at * 2 + 1] ?? addressKey(move.to)];
    if (old === heir) return refuse(SAME_PAGE);
    if (joined.has(fromId) || next.has(old))
      return refuse('The old address is joined to another page. Undo that first.');
    if (!belongsTo(scope, move.to)) return refuse('The new address is not part of this site.');
    if (endOf(heir) === old) return refuse('It would make a loop of moves.');
    next.set(old, heir);
    return { ...move, problem: null, fromId, toId };
  });
}
