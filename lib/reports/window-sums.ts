import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { comparePairs, totalOf, zeroed, type Sums, type SumsPair } from '@/lib/analysis/figures';
import type { Coverage, SourceRow } from '@/lib/analysis/report';
import type { Window } from '@/lib/analysis/report-plan';
import { sumFacts, type FactFilter, type Grouping, type SummedRow } from '@/lib/facts/sum-facts';

/** A dataset's rows for a period and for the one it is compared with. */
export interface WindowSums {
  window: Window;
  rows: Record<keyof SumsPair, SummedRow[]>;
  total: SumsPair;
}

export const sides = ['current', 'previous'] as const;

export async function sumWindow(
  db: Database,
  site: Site,
  window: Window | undefined,
  by: Grouping[],
  filter?: FactFilter,
): Promise<WindowSums | null> {
  if (!window) return null;
  const current = await sumFacts(db, site, window.slices, by, filter);
  const previous = await sumFacts(db, site, window.previous?.slices ?? [], by, filter);
  // A covered period without rows had none of what the other period reports.
  const [now, before] = [totalOf(current), totalOf(previous)];
  const known = zeroed(totalOf([now, before]));
  const orKnown = (sums: Sums): Sums => (Object.values(sums).some((value) => value !== null) ? sums : known);
  const total = { current: orKnown(now), previous: window.previous ? orKnown(before) : totalOf([]) };
  return { window, rows: { current, previous }, total };
}

export function coverageOfWindow(window: Window | undefined): Coverage | null {
  return window
    ? { ...window.period, previous: window.previous?.period ?? null, basis: window.basis, filter: window.filter }
    : null;
}

/** Sessions under each name that `nameOf` gives a source, largest first. A null name leaves the row out. */
export function sourceRows(sums: WindowSums | null, nameOf: (row: SummedRow) => string | null): SourceRow[] {
  if (!sums) return [];
  const empty = { current: zeroed(sums.total.current), previous: zeroed(sums.total.previous) };
  const [current, previous] = [Map.groupBy(sums.rows.current, nameOf), Map.groupBy(sums.rows.previous, nameOf)];
  return [...new Set([...current.keys(), ...previous.keys()])]
    .filter((name) => name !== null)
    .map((name) => ({
      name,
      ...comparePairs(
        [{ current: totalOf(current.get(name) ?? []), previous: totalOf(previous.get(name) ?? []) }],
        empty,
      ),
    }))
    .sort((a, b) => (b.sessions ?? 0) - (a.sessions ?? 0) || a.name.localeCompare(b.name));
}
