import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { addSums, totalOf, unknownSums, zeroed, type Sums } from '@/lib/analysis/figures';
import { chartSlices } from '@/lib/analysis/imported-periods';
import { distinctNotes, type Note } from '@/lib/analysis/notes';
import { lacks, outcomes } from '@/lib/analysis/outcomes';
import { ALL_TIME, type Period } from '@/lib/analysis/periods';
import type { Dataset, Slice } from '@/lib/analysis/slices';
import type { TrendRow } from '@/lib/analysis/trend-rows';
import { sumFacts, type FactFilter, type SummedRow } from '@/lib/data/facts/sum-facts';

export interface TrendSums {
  /** Oldest first. */
  rows: TrendRow[];
  notes: Note[];
}

/** In order of authority: a figure is taken from the first dataset that has it. */
export function datasetsFor({ pageIds, termIds }: FactFilter): Dataset[] {
  if (termIds) return [pageIds ? 'searchQueryPages' : 'searchQueries'];
  if (pageIds) return ['searchPages', 'analyticsLandings', 'analyticsPages'];
  return ['searchSite', 'analyticsSite', 'analyticsLandings', 'analyticsSources', 'analyticsPages'];
}

/** All that these large datasets can add to the ones before them. They are not read when it is known already. */
const lateAdditions: Partial<Record<Dataset, (keyof Sums)[]>> = {
  analyticsSources: ['sourcedSessions'],
  analyticsPages: ['views', 'keyEvents'],
};

const knownOf = (sums: Sums): Partial<Sums> =>
  Object.fromEntries(Object.entries(sums).filter(([, sum]) => sum !== null));

/** Sums by slice. */
type RowsOf = (chosen: Slice[], dataset: Dataset) => Promise<SummedRow[]>;

export async function sumTrend(
  slices: Slice[],
  range: Period,
  datasets: Dataset[],
  rowsOf: RowsOf,
): Promise<TrendSums> {
  const points = new Map<string, Period & { sums: Sums }>();
  const notes: Note[] = [];
  const taken = unknownSums();
  for (const dataset of datasets) {
    const adds = lateAdditions[dataset];
    if (adds && adds.every((name) => taken[name] !== null)) continue;
    const chosen = chartSlices(slices, dataset, range);
    const rows = await rowsOf(chosen, dataset);
    const known = zeroed(totalOf(rows));
    const bySlice = Map.groupBy(rows, (row) => row.sliceId);
    for (const slice of chosen) {
      const { id, start, end } = slice;
      const empty = { ...known };
      for (const outcome of outcomes) if (lacks(slice, outcome)) empty[outcome] = null;
      const point = points.get(start + end) ?? { start, end, sums: unknownSums() };
      const own = Object.entries(totalOf(bySlice.get(id) ?? [], empty)).filter(
        ([name]) => taken[name as keyof Sums] === null,
      );
      addSums(point.sums, Object.fromEntries(own));
      points.set(start + end, point);
    }
    addSums(taken, known);
    notes.push(...chosen.flatMap((slice) => slice.notes));
  }
  const inOrder = [...points.values()].sort((a, b) => a.start.localeCompare(b.start));
  return {
    rows: inOrder.map(({ start, end, sums }) => ({ start, end, ...knownOf(sums) })),
    notes: distinctNotes(notes),
  };
}

export function loadTrendSums(
  db: Database,
  site: Site,
  slices: Slice[],
  filter: FactFilter,
  range: Period = ALL_TIME,
  datasets: Dataset[] = datasetsFor(filter),
): Promise<TrendSums> {
  return sumTrend(slices, range, datasets, (chosen) => sumFacts(db, site, chosen, ['slice'], filter));
}
