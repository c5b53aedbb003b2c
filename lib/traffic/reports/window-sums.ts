import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { comparePairs, totalOf, zeroed, type Sums, type PairSide, type SumsPair } from '@/lib/analysis/figures';
import type { SourceRow } from '@/lib/analysis/report';
import { daysOfWindow, type Window } from '@/lib/analysis/window';
import { sumByColumn, type FactFilter, type Grouping, type SummedColumns } from '@/lib/data/facts/sum-facts';
import { knownTotal } from '@/lib/data/facts/tally';

/** A dataset's rows for a period and for the one it is compared with. */
export interface WindowSums {
  window: Window;
  columns: Record<PairSide, SummedColumns>;
  total: SumsPair;
}

export const sides = ['current', 'previous'] as const;

function columnTotals({ sums }: SummedColumns, rows?: number[]): Sums {
  return totalOf([Object.fromEntries(Object.entries(sums).map(([name, values]) => [name, knownTotal(values, rows)]))]);
}

export async function sumWindow(
  db: Database,
  site: Site,
  window: Window | undefined,
  by: Grouping[],
  filter?: FactFilter,
): Promise<WindowSums | null> {
  if (!window) return null;
  const current = await sumByColumn(db, site, window.slices, by, filter);
  const previous = await sumByColumn(db, site, window.previous?.slices ?? [], by, filter);
  const [now, before] = [columnTotals(current), columnTotals(previous)];
  // A covered period without rows had none of what the other period reports.
  const known = zeroed(totalOf([now, before]));
  const orKnown = (sums: Sums): Sums => (Object.values(sums).some((value) => value !== null) ? sums : known);
  const total = {
    current: orKnown(now),
    previous: window.previous ? orKnown(before) : totalOf([]),
    days: daysOfWindow(window),
  };
  return { window, columns: { current, previous }, total };
}

/** Sessions under each name that `nameOf` gives a source, largest first. A null name leaves the source out. */
export function sourceRows(
  sums: WindowSums | null,
  nameOf: (source: string) => string | null,
  pageIds?: number[],
): SourceRow[] {
  if (!sums) return [];
  const empty = { current: zeroed(sums.total.current), previous: zeroed(sums.total.previous), days: sums.total.days };
  const [current, previous] = sides.map((side) => {
    const own = sums.columns[side];
    const names = new Map(own.sources?.entries().map(([id, source]) => [id, nameOf(source)]));
    const rows = own.termIds.keys().filter((row) => pageIds?.includes(own.pageIds[row]!) ?? true);
    const byName = Map.groupBy(rows, (row) => names.get(own.termIds[row]!) ?? null);
    return new Map(byName.entries().map(([name, named]) => [name, columnTotals(own, named)]));
  });
  return [...new Set([...current!.keys(), ...previous!.keys()])]
    .filter((name) => name !== null)
    .map((name) => ({
      name,
      ...comparePairs(
        [{ current: current!.get(name) ?? totalOf([]), previous: previous!.get(name) ?? totalOf([]) }],
        empty,
      ),
    }))
    .sort((a, b) => (b.sessions ?? 0) - (a.sessions ?? 0) || a.name.localeCompare(b.name));
}
