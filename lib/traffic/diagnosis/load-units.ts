import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Standing, Unit } from '@/lib/traffic/pure/diagnosis/causes';
import { dayRatio, figuresOf, previousAtSameLength, type Sums, type SumsPair } from '@/lib/analysis/figures';
import { isCapped, type Window } from '@/lib/analysis/report-plan';
import { dayCountsOf } from '@/lib/analysis/window';
import { MEASURES } from '@/lib/data/facts/fact-row';
import type { FactFilter } from '@/lib/data/facts/read-blocks';
import { tallyFacts } from '@/lib/data/facts/tally-facts';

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
  const sides = [window.slices, window.previous?.slices ?? []];
  const { size, pageIds, termIds, sums } = await tallyFacts(db, site, sides, ['term', 'page'], filter);
  const clicked = new Set(termIds.filter((id, row) => id && (sums[0]![row] || sums[MEASURES]![row])));
  const lengthRatio = dayRatio(dayCountsOf(window));
  const standingAt = (row: number, first: number, scale = 1): Standing | null =>
    standingOf([
      sums[first]![row]! * scale || 0,
      sums[first + 1]![row]! * scale || 0,
      sums[first + 2]![row]! / sums[first + 3]![row]! || null,
    ]);
  const isTraceable = traceableIn(window);
  const units: Unit[] = [];
  for (let row = 0; row < size; row++) {
    const queryId = termIds[row]!;
    if (!clicked.has(queryId)) continue;
    const unit = {
      queryId,
      pageId: pageIds[row] || null,
      before: standingAt(row, MEASURES, lengthRatio),
      now: standingAt(row, 0),
    };
    if (isTraceable(unit)) units.push(unit);
  }
  return units;
}

/** As in every unit, the earlier period is brought to the length of the current one. */
export function unitOfSums(pair: SumsPair, pageId: number | null): Unit {
  const standing = (sums: Sums): Standing | null =>
    standingOf([sums.clicks, sums.impressions, figuresOf(sums).position]);
  return { queryId: null, pageId, before: standing(previousAtSameLength(pair)), now: standing(pair.current) };
}
