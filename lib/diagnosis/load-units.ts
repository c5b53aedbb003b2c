import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Standing, Unit } from '@/lib/analysis/diagnosis/causes';
import { figuresOf, type Sums, type SumsPair } from '@/lib/analysis/figures';
import { isCapped, type Window } from '@/lib/analysis/report-plan';
import { MEASURES } from '@/lib/facts/fact-row';
import { PAGE, tallyFacts, TERM, type FactFilter } from '@/lib/facts/sum-facts';

type Triple = [clicks: number | null, impressions: number | null, position: number | null];

function standingOf([clicks, impressions, position]: Triple): Standing | null {
  return clicks || impressions ? { clicks: clicks ?? 0, impressions: impressions ?? 0, position } : null;
}

/** A row that is missing from a table that was cut off was not lost or new. Its change is simply not known. */
export function traceableIn(window: Window): (unit: Unit) => boolean {
  const [isNowCut, isBeforeCut] = [window.slices, window.previous?.slices ?? []].map((slices) =>
    slices.every((slice) => isCapped([slice])),
  );
  return ({ before, now }) => (now !== null || !isNowCut) && (before !== null || !isBeforeCut);
}

/** Queries, or queries on pages, in both periods. Those never clicked cannot move clicks, and are most of a large site. */
export async function loadClickedUnits(db: Database, site: Site, window: Window, filter?: FactFilter): Promise<Unit[]> {
  const tally = await tallyFacts(db, site, [window.slices, window.previous?.slices ?? []], ['term', 'page'], filter);
  const clicked = new Set<number>();
  for (let row = 0; row < tally.size; row++)
    if (tally.sum(row, 0) > 0 || tally.sum(row, MEASURES) > 0) clicked.add(tally.key(row, TERM));
  clicked.delete(0);

  const standingAt = (row: number, first: number): Standing | null =>
    standingOf([
      tally.sum(row, first) || 0,
      tally.sum(row, first + 1) || 0,
      tally.sum(row, first + 2) / tally.sum(row, first + 3) || null,
    ]);
  const isTraceable = traceableIn(window);
  const units: Unit[] = [];
  for (let row = 0; row < tally.size; row++) {
    const queryId = tally.key(row, TERM);
    if (!clicked.has(queryId)) continue;
    const unit = {
      queryId,
      pageId: tally.key(row, PAGE) || null,
      before: standingAt(row, MEASURES),
      now: standingAt(row, 0),
    };
    if (isTraceable(unit)) units.push(unit);
  }
  return units;
}

export function unitOfSums({ current, previous }: SumsPair, pageId: number | null): Unit {
  const standing = (sums: Sums): Standing | null =>
    standingOf([sums.clicks, sums.impressions, figuresOf(sums).position]);
  return { queryId: null, pageId, before: standing(previous), now: standing(current) };
}
