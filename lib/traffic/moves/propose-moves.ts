import { z } from 'zod';
import { consistentRead, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { planReport } from '@/lib/analysis/report-plan';
import type { Slice } from '@/lib/analysis/slices';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { listFields, sliceList, type List } from '@/lib/platform/list';
import { heavy, siteVerb } from '@/lib/platform/verb';
import { loadClickedUnits } from '@/lib/traffic/diagnosis/load-units';
import { findMoves, type Move } from '@/lib/traffic/pure/diagnosis/moved-pages';
import { findLikelyMoves } from '@/lib/traffic/pure/moves/likely-moves';
import { slugOf } from '@/lib/traffic/pure/moves/namesakes';
import { loadPageSums } from '@/lib/traffic/reports/load-page-sums';
import { addressText, type PageMove } from './addresses';
import { loadHistories } from './load-histories';

export interface ProposedMove extends PageMove {
  /** False where the old address still has traffic, or the evidence allows another reading. */
  isSure: boolean;
  reason: string;
}

export interface MoveProposals extends List<ProposedMove> {
  total: number;
  /** False without page data for two periods, where no move could be seen. */
  hasHistory: boolean;
}

const reasons = {
  slug: 'The new address ends the same way, and took over as the old one faded.',
  folder: 'Several pages of this folder moved the same way.',
  queries: 'The new address shows for the queries that the old one showed for.',
};

/** What the diagnosis finds. It also sees an imported comparison, and pages that were renamed. */
async function latestMoves(db: Database, site: Site, slices: Slice[]): Promise<Move[] | null> {
  const plan = planReport(slices, {});
  if (!plan?.windows.searchPages?.previous) return null;
  const { searchQueryPages } = plan.windows;
  const queryPages = searchQueryPages?.previous ? await loadClickedUnits(db, site, searchQueryPages) : [];
  return findMoves((await loadPageSums(db, site, plan)).pages, queryPages);
}

/** Pages that seem to have moved, the surest and busiest first. It stores nothing. */
export const proposeMoves = siteVerb({
  access: 'read',
  input: z.object(listFields()),
  run: heavy('proposed moves', (window, { site }): Promise<MoveProposals> =>
    consistentRead(async (db) => {
      const slices = await loadSlices(db, site);
      const histories = await loadHistories(db, site, slices);
      const latest = await latestMoves(db, site, slices);
      const likely = findLikelyMoves(histories?.pages ?? [])
        .map((move) => ({ ...move, isSure: move.isSure && !histories!.isCapped }))
        .sort((a, b) => Number(b.isSure) - Number(a.isSure) || b.from.total - a.from.total);
      const taken = new Set(likely.map(({ from }) => from.id));
      const others = (latest ?? [])
        .filter(({ from, to }) => !taken.has(from.id) && !taken.has(to.id))
        .map(({ from, to }) => {
          const by = slugOf(from) && slugOf(from) === slugOf(to) ? ('slug' as const) : ('queries' as const);
          return { from, to, by, isSure: false };
        });
      const proposed = [...likely, ...others].map(({ from, to, isSure, by }) => ({
        from: addressText(from, site.host),
        to: addressText(to, site.host),
        isSure,
        reason: reasons[by],
      }));
      return { ...sliceList(proposed, window), total: proposed.length, hasHistory: Boolean(histories ?? latest) };
    }),
  ),
});
