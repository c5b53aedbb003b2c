import { z } from 'zod';
import { transaction, type Database, type Transaction } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { plural } from '@/lib/analysis/format';
import { addressKey } from '@/lib/analysis/page-identity';
import { parsePageAddress } from '@/lib/analysis/urls';
import { setMoves } from '@/lib/data/facts/moves';
import { beginFactChange } from '@/lib/data/facts/remove-slices';
import { recordAddresses } from '@/lib/data/facts/stored-addresses';
import { AppError } from '@/lib/platform/errors';
import { requiredText } from '@/lib/platform/input';
import { heavy, siteVerb } from '@/lib/platform/verb';
import type { PageMove } from './addresses';
import { checkMoves } from './check-moves';
import { outcomeOf, planRedirects, redirectList, type MovesOutcome, type ValidMove } from './plan-redirects';

export const MAX_MOVES = 5000;

export const addressField = requiredText(2000).refine(
  (address) => parsePageAddress(address, '') !== null,
  'must be a path like /blog/tea, or a whole address',
);

async function checkAll(db: Database, site: Site, given: PageMove[]): Promise<ValidMove[]> {
  const wanted = given.map(({ from, to }) => ({
    from: parsePageAddress(from, site.host)!,
    to: parsePageAddress(to, site.host)!,
  }));
  return (await checkMoves(db, site, wanted)).map((move, at) => {
    if (move.problem === null) return move;
    throw new AppError('bad_input', `${given[at]!.from} cannot be joined to ${given[at]!.to}. ${move.problem}`);
  });
}

/** A new address without data gets its id now, so that its figures join the old one's as soon as they arrive. */
async function store(tx: Transaction, site: Site, moves: ValidMove[]): Promise<void> {
  const unseen = new Map(moves.filter(({ toId }) => toId === null).map(({ to }) => [addressKey(to), to]));
  const { ids } = await recordAddresses(
    tx,
    site,
    [...unseen.values()].map(({ host, path, suffix, trailingSlash: withSlash }) => {
      return { host, path, suffix, withSlash, withoutSlash: !withSlash, inSearch: false, inAnalytics: false };
    }),
  );
  const idOf = new Map([...unseen.keys()].map((key, at) => [key, ids[at]!]));
  await setMoves(
    tx,
    site,
    moves.map(({ fromId, toId, to }) => ({ from: fromId, to: toId ?? idOf.get(addressKey(to))! })),
  );
}

const input = z
  .object({
    moves: z
      .array(z.object({ from: addressField, to: addressField }), 'must be a list')
      .min(1, 'needs at least one move')
      .max(MAX_MOVES, `may hold at most ${MAX_MOVES} moves`)
      .optional(),
    redirects: redirectList.optional(),
  })
  .refine(({ moves, redirects }) => !moves !== !redirects, 'Give either moves or redirects');

const join = heavy('joining of moves', ({ moves: given, redirects }: z.output<typeof input>, { site }) =>
  transaction(async (tx): Promise<MovesOutcome> => {
    await beginFactChange(tx, site);
    const { moves, skipped } = given
      ? { moves: await checkAll(tx, site, given), skipped: [] }
      : await planRedirects(tx, site, redirects!);
    if (moves.length === 0)
      throw new AppError('bad_input', `This list joins no page. Line ${skipped[0]!.line}: ${skipped[0]!.reason}`);
    await store(tx, site, moves);
    return outcomeOf(site, moves, skipped);
  }),
);

/** Has old addresses read as their new ones. `moves` are all or none; a list's unusable lines are skipped. */
export const joinMoves = siteVerb({
  access: 'write',
  input,
  async run(given, context): Promise<MovesOutcome> {
    const outcome = await join(given, context);
    context.auditAs(`Joined ${plural(outcome.count, 'moved page')}`);
    return outcome;
  },
});
