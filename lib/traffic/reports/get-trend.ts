import { createHash } from 'node:crypto';
import { z } from 'zod';
import { consistentRead, database, type Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import { addSums, figuresOf, totalOf, unknownSums, zeroed, type Figures, type Sums } from '@/lib/analysis/figures';
import { choiceOf, type SurfaceChoice } from '@/lib/analysis/surfaces';
import type { Filter } from '@/lib/analysis/filter';
import { chartSlices } from '@/lib/analysis/imported-periods';
import { distinctNotes, type Note } from '@/lib/analysis/notes';
import { ALL_TIME, type Period } from '@/lib/analysis/periods';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { lacksRevenue, type Dataset, type Slice, type Surface } from '@/lib/analysis/slices';
import { loadClusters } from '@/lib/traffic/clusters/list-clusters';
import { checkRange, rangeFields } from '@/lib/platform/input';
import { offLoop } from '@/lib/platform/off-loop';
import { siteVerb } from '@/lib/platform/verb';
import { periodKey } from '@/lib/data/facts/fact-row';
import { loadSlices } from '@/lib/data/facts/load-slices';
import { prepared } from '@/lib/data/facts/prepared';
import { sumFacts, type FactFilter, type SummedRow } from '@/lib/data/facts/sum-facts';
import { filterFields, hasFilter, type FilterInput } from '@/lib/traffic/filters/filter-input';
import { filterSlices } from '@/lib/traffic/filters/filter-slices';
import { resolveFilter } from '@/lib/traffic/filters/resolve-filter';
import { findSnapshot } from './find-snapshot';
import { rangeOf, UNCLUSTERED } from './open-view';
import { forEachCluster, type PageGroups } from './page-groups';
import { isWholeSite, resolveScope, scopeFields, type ScopeInput } from './scope';

/** A day, or a week or a month where the export's chart was by those. */
export type TrendPoint = Period & Figures;

export interface Trend {
  points: TrendPoint[];
  notes: Note[];
}

export type TrendScope = ScopeInput & FilterInput & { snapshot?: string };

/** In order of authority: a figure is taken from the first dataset that has it. */
function datasetsFor({ pageIds, termIds }: FactFilter): Dataset[] {
  if (termIds) return [pageIds ? 'searchQueryPages' : 'searchQueries'];
  if (pageIds) return ['searchPages', 'analyticsLandings', 'analyticsPages'];
  return ['searchSite', 'analyticsSite', 'analyticsLandings', 'analyticsSources', 'analyticsPages'];
}

/** All that these large datasets can add to the ones before them. They are not read when it is known already. */
const lateAdditions: Partial<Record<Dataset, (keyof Sums)[]>> = {
  analyticsSources: ['sourcedSessions'],
  analyticsPages: ['views', 'keyEvents'],
};

/** Sums by slice. */
type RowsOf = (chosen: Slice[], dataset: Dataset) => Promise<SummedRow[]>;

async function trendOf(slices: Slice[], range: Period, datasets: Dataset[], rowsOf: RowsOf): Promise<Trend> {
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
      const empty = lacksRevenue(slice) ? { ...known, revenue: null } : known;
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
    points: inOrder.map(({ start, end, sums }) => ({ start, end, ...figuresOf(sums) })),
    notes: distinctNotes(notes),
  };
}

export function loadTrend(
  db: Database,
  site: Site,
  slices: Slice[],
  filter: FactFilter,
  range: Period = ALL_TIME,
  datasets: Dataset[] = datasetsFor(filter),
): Promise<Trend> {
  return trendOf(slices, range, datasets, (chosen) => sumFacts(db, site, chosen, ['slice'], filter));
}

/** Every cluster's trend, from one pass over each dataset. */
async function clusterTrends(db: Database, site: Site, range: Period, groups: PageGroups): Promise<Map<string, Trend>> {
  const slices = await loadSlices(db, site);
  const summed = new Map<Dataset, Map<SummedRow['pageId'], SummedRow[]>>();
  return forEachCluster(groups, (own) =>
    trendOf(slices, range, datasetsFor({ pageIds: [] }), async (chosen, dataset) => {
      if (!summed.has(dataset)) {
        const rows = await sumFacts(db, site, chosen, ['slice', 'page'], { groupOf: groups.groupOf });
        summed.set(
          dataset,
          Map.groupBy(rows, (row) => row.pageId),
        );
      }
      return own.flatMap((group) => summed.get(dataset)!.get(group) ?? []);
    }),
  );
}

/** Today's clusters apply to all history. One that has been deleted since is still known to its snapshot. */
async function clustersFor(db: Database, site: Site, { cluster, snapshot }: TrendScope): Promise<ClusterDefinition[]> {
  const current = await loadClusters(db, site);
  if (!cluster || !snapshot || cluster === UNCLUSTERED || current.some(({ id }) => id === cluster)) return current;
  return (await findSnapshot(db, site, snapshot))?.report.clusters ?? current;
}

const noDays: Note = { code: 'no_days', message: 'No daily figures for these dates can be narrowed by this filter.' };

const computeTrend = offLoop(
  'trend',
  (site: Site, scope: TrendScope, range?: Period, surface?: SurfaceChoice): Promise<Trend> =>
    consistentRead(async (db) => {
      const filter = await resolveScope(db, site, scope, await clustersFor(db, site, scope));
      if (!hasFilter(scope)) return loadTrend(db, site, await loadSlices(db, site, surface), filter, range);
      const { slices, notes } = await filterSlices(db, site, await resolveFilter(db, site, scope));
      const trend = await loadTrend(db, site, slices, filter, range);
      const isDayless = slices.length > 0 && trend.points.length === 0;
      return { ...trend, notes: [...notes, ...(isDayless ? [noDays] : []), ...trend.notes] };
    }),
);

/** The whole site's days under a filter that has been resolved already. */
export const filteredTrend = offLoop('filtered trend', (site: Site, filter: Filter, range: Period): Promise<Trend> =>
  consistentRead(async (db) => loadTrend(db, site, (await filterSlices(db, site, filter)).slices, {}, range)),
);

const preparedTrend = prepared<Trend>('trend');

function clusterInputs(range: Period, clusters: ClusterDefinition[]): string {
  const definitions = JSON.stringify(clusters.map(({ id, patterns }) => [id, patterns]));
  return `${periodKey(range)} ${createHash('sha256').update(definitions).digest('hex')}`;
}

export async function prepareTrends(
  site: Site,
  range: Period,
  clusters: ClusterDefinition[],
  groups: PageGroups,
): Promise<void> {
  await preparedTrend.store(site, await computeTrend(site, {}, range), periodKey(range));
  const trends = await consistentRead((db) => clusterTrends(db, site, range, groups));
  await preparedTrend.storeParts(site, trends, clusterInputs(range, clusters));
}

async function preparedClusterTrend(
  site: Site,
  { cluster, page, query, queryCluster }: TrendScope,
  range?: Period,
): Promise<Trend | null> {
  if (!range || !cluster || page || query || queryCluster) return null;
  return preparedTrend.load(site, clusterInputs(range, await loadClusters(database(), site)), cluster);
}

/** `surfaces` are those of the snapshot that it is drawn beside. */
export async function siteTrend(site: Site, range: Period, surfaces?: Surface[]): Promise<Trend> {
  if (surfaces) return computeTrend(site, {}, range, choiceOf(surfaces));
  return (await preparedTrend.load(site, periodKey(range))) ?? computeTrend(site, {}, range);
}

/** Figures day by day, for all history unless a range is given. Period tables are never spread over days. */
export const getTrend = siteVerb({
  access: 'read',
  input: z
    .object({ ...rangeFields, ...scopeFields, ...filterFields, snapshot: z.string().optional() })
    .superRefine(checkRange),
  async run(input, { site }): Promise<Trend> {
    const range = rangeOf(input);
    const surfaces = input.snapshot
      ? (await findSnapshot(database(), site, input.snapshot))?.report.surfaces
      : undefined;
    if (hasFilter(input)) return computeTrend(site, input, range);
    if (range && isWholeSite(input)) return siteTrend(site, range, surfaces);
    if (surfaces) return computeTrend(site, input, range, choiceOf(surfaces));
    return (await preparedClusterTrend(site, input, range)) ?? computeTrend(site, input, range);
  },
});
