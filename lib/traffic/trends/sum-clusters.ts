import { setImmediate } from 'node:timers/promises';
import type { Database } from '@/db/connection';
import type { Site } from '@/db/schema/sites';
import type { Sums } from '@/lib/analysis/figures';
import type { Period } from '@/lib/analysis/periods';
import type { ClusterDefinition } from '@/lib/analysis/report';
import { chartSlices } from '@/lib/analysis/imported-periods';
import type { Dataset, Slice } from '@/lib/analysis/slices';
import type { TrendRow } from '@/lib/analysis/trend-rows';
import { loadPageNames, loadTerms } from '@/lib/data/facts/load-names';
import { sumByColumn, sumFacts, type SummedRow } from '@/lib/data/facts/sum-facts';
import { compileQueryGroups } from '@/lib/traffic/pure/queries/query-patterns';
import { groupPages, newGroups, withoutOverlap, type PageGroups } from '@/lib/traffic/reports/page-groups';
import { datasetsFor, sumTrend, type TrendSums } from './sum-trend';

export interface ClusterSums extends TrendSums {
  /** Without the pages or queries that a smaller cluster has too. Absent where there are none. */
  stacked?: TrendRow[];
}

/** By cluster id, with `unclustered`. */
export type SumsByCluster = Map<string, ClusterSums>;

/** Sums by slice, for each group. */
type GroupRows = Map<SummedRow['pageId'], SummedRow[]>;

async function sumGroups(
  slices: Slice[],
  range: Period,
  groups: PageGroups,
  summed: Map<Dataset, GroupRows>,
): Promise<SumsByCluster> {
  const trendOf = (own: number[]): Promise<TrendSums> =>
    sumTrend(slices, range, [...summed.keys()], async (_chosen, dataset) =>
      own.flatMap((group) => summed.get(dataset)!.get(group) ?? []),
    );
  const alone = withoutOverlap(groups);
  const trends: SumsByCluster = new Map();
  for (const [cluster, own] of groups.byCluster) {
    const kept = alone.get(cluster)!;
    trends.set(cluster, {
      ...(await trendOf(own)),
      ...(kept.length < own.length && { stacked: (await trendOf(kept)).rows }),
    });
    // Hundreds of wide clusters could otherwise hold up the worker's heartbeat.
    await setImmediate();
  }
  return trends;
}

/** Every page cluster's trend, from one pass over each dataset. */
export async function sumPageClusters(
  db: Database,
  site: Site,
  slices: Slice[],
  range: Period,
  clusters: ClusterDefinition[],
  datasets: Dataset[] = datasetsFor({ pageIds: [] }),
): Promise<SumsByCluster> {
  const groups = groupPages(await loadPageNames(db, site), clusters);
  const summed = new Map<Dataset, GroupRows>();
  for (const dataset of datasets) {
    const chosen = chartSlices(slices, dataset, range);
    const rows = await sumFacts(db, site, chosen, ['slice', 'page'], { groupOf: groups.groupOf });
    summed.set(
      dataset,
      Map.groupBy(rows, (row) => row.pageId),
    );
  }
  return sumGroups(slices, range, groups, summed);
}

/** Every query cluster's trend. It goes a day at a time, and matches each query once. */
export async function sumQueryClusters(
  db: Database,
  site: Site,
  slices: Slice[],
  range: Period,
  clusters: ClusterDefinition[],
): Promise<SumsByCluster> {
  const clustersOf = compileQueryGroups(clusters.map(({ patterns }) => patterns));
  const { add, ...groups } = newGroups(clusters);
  const rows: SummedRow[] = [];
  for (const day of chartSlices(slices, 'searchQueries', range)) {
    const { size, termIds, sums } = await sumByColumn(db, site, [day], ['term']);
    const ids = [...termIds.subarray(0, size)];
    const unmatched = ids.filter((id) => id && !groups.groupOf.has(id));
    for (const [id, query] of await loadTerms(db, site, unmatched)) add(id, clustersOf(query));

    const columns = Object.entries(sums) as [keyof Sums, Float64Array][];
    for (const [group, places] of Map.groupBy(ids.keys(), (place) => groups.groupOf.get(ids[place]!))) {
      const row: SummedRow = { sliceId: day.id, pageId: group };
      for (const [name, values] of columns) {
        const known = places.filter((place) => !Number.isNaN(values[place]));
        if (known.length > 0) row[name] = known.reduce((total, place) => total + values[place]!, 0);
      }
      rows.push(row);
    }
  }
  return sumGroups(slices, range, groups, new Map([['searchQueries', Map.groupBy(rows, (row) => row.pageId)]]));
}
